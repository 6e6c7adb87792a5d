import { Packets } from "@ledwire/core";
import { encodeConfigure, encodeText, Sc4dliteBuilder } from "@ledwire/sc4dlite";

const out = new Packets(16, 16);
encodeConfigure(out, 19200, 7, [0, 8, 0, 0], 9600);
// @ts-expect-error: there are three baud rates.
encodeConfigure(out, 57600, 7, [0, 0, 0, 0]);
// @ts-expect-error: a point is 0 or 8.
encodeConfigure(out, 9600, 7, [0, 1, 0, 0]);
// @ts-expect-error: there are three baud rates.
encodeText(out, "HELP", 255, 4800);
// @ts-expect-error: there are three baud rates.
new Sc4dliteBuilder({ baud: 115200 });
// @ts-expect-error: brightness is 50 or 100.
new Sc4dliteBuilder({ baud: 38400 }).setBrightness(out, 75);
