import { Packets } from "@ledwire/core";
import { COLORS, EzDisplayBuilder, encodeBrightness, encodeColor, encodeMode, encodeScroll } from "@ledwire/ezdisplay";
import { expectType } from "tsd";

const out = new Packets(16, 16);
const builder = new EzDisplayBuilder({ mode: "hex", brightness: 0 });
expectType<Uint8Array>(builder.createFrame());
encodeBrightness(out, 3);
// @ts-expect-error: the levels are 0 to 3.
encodeBrightness(out, 4);
// @ts-expect-error: the levels are 0 to 3.
new EzDisplayBuilder({ brightness: 100 });
// @ts-expect-error: the levels are 0 to 3.
builder.setBrightness(out, 4);
// @ts-expect-error: modes go by name.
encodeMode(out, 1);
// @ts-expect-error: only a reveal or an erase goes that way.
encodeScroll(out, "inside-out", 10);
// @ts-expect-error: no colour has this name.
encodeColor(out, COLORS.mauve);
