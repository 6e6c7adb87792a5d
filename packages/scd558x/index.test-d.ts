import { Packets } from "@ledwire/core";
import { encodeBrightness, encodeGlyph, SCD558X_GLYPHS, Scd558xBuilder } from "@ledwire/scd558x";

const out = new Packets(16, 16);
encodeBrightness(out, 6.6);
// @ts-expect-error: there is no 50%.
encodeBrightness(out, 50);
// @ts-expect-error: there is no 50%.
new Scd558xBuilder({ brightness: 50 });
// @ts-expect-error: power-down is a command of its own.
new Scd558xBuilder({ brightness: 53 }).setBrightness(out, 0);
encodeGlyph(out, 0, SCD558X_GLYPHS.antenna);
// @ts-expect-error: no glyph has this name.
encodeGlyph(out, 0, SCD558X_GLYPHS.aerial);
