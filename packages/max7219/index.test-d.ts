import { type Bitmap, Packets } from "@ledwire/core";
import { encodeIntensity, encodeRegister, Max7219Builder, Max7219DigitsBuilder } from "@ledwire/max7219";
import { expectType } from "tsd";

const out = new Packets(16, 16);
const builder = new Max7219Builder({ wiring: "dr1cr0rr1", input: "top-left", rotate: 270, brightness: [0, 15, 7, 7] });
expectType<Bitmap>(builder.createFrame());
expectType<Uint8Array>(new Max7219DigitsBuilder().createFrame());
// @ts-expect-error: there is no such wiring.
new Max7219Builder({ wiring: "fc-16" });
// @ts-expect-error: there is no such wiring.
new Max7219Builder({ placements: [{ x: 0, y: 0, wiring: "dr2cr0rr0" }] });
// @ts-expect-error: pictures turn by quarters.
new Max7219Builder({ rotate: 45 });
// @ts-expect-error: the levels are 0 to 15.
new Max7219Builder({ brightness: 16 });
// @ts-expect-error: the levels are 0 to 15.
builder.setBrightness(out, [0, 0, 0, 16]);
// @ts-expect-error: the levels are 0 to 15.
encodeIntensity(out, 1, 16);
// @ts-expect-error: there is no register 0x0d.
encodeRegister(out, 1, 0x0d, 0);
// @ts-expect-error: a matrix takes a bitmap.
builder.update(out, new Uint8Array(32));
