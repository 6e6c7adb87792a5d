import { Packets } from "@ledwire/core";
import { encodeAnimation, encodeDefaultSpeed, encodeSpeed, encodeStartupMode, Scdm88Builder } from "@ledwire/scdm88";

const out = new Packets(16, 16);
encodeSpeed(out, 0x21);
// @ts-expect-error: the codes are hexadecimal.
encodeSpeed(out, 21);
// @ts-expect-error: there are four speeds.
encodeDefaultSpeed(out, 0x41);
// @ts-expect-error: there are four animations.
encodeAnimation(out, 4);
// @ts-expect-error: there are seven modes.
encodeStartupMode(out, 7);
// @ts-expect-error: there is no such polarity.
new Scdm88Builder({ polarity: "low" });
