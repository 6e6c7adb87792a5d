export { Scd558xBuilder, type Scd558xBuilderOptions } from "./builder.ts";
export { COMMANDS, type Scd558xTarget } from "./commands.ts";
export {
  encodeAddress,
  encodeBrightness,
  encodeCharacter,
  encodeClear,
  encodeGlyph,
  encodeLampTest,
  encodePowerDown,
  encodeRow,
} from "./encode.ts";
export { createScd558xFont, SCD558X_FONT } from "./font.ts";
export { drawGlyph, glyphFromPicture, type Scd558xGlyph } from "./glyph.ts";
export { SCD558X_GLYPHS, type Scd558xGlyphName } from "./glyph-table.ts";
export type { Scd558xBrightness } from "./protocol.ts";
