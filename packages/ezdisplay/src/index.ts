export { maxAnimationMs } from "./animation-time.ts";
export { EzDisplayBuilder, type EzDisplayBuilderOptions } from "./builder.ts";
export { COLORS, colorFromRgb, type EzDisplayColorName } from "./colors.ts";
export { COMMANDS } from "./commands.ts";
export {
  encodeBackground,
  encodeBrightness,
  encodeCharacter,
  encodeCircle,
  encodeClear,
  encodeClearPixel,
  encodeColor,
  encodeColorCharacter,
  encodeColorPixel,
  encodeColorString,
  encodeDisplayMode,
  encodeErase,
  encodeFilledCircle,
  encodeFilledRectangle,
  encodeFilledTriangle,
  encodeLine,
  encodeMode,
  encodeOff,
  encodeOn,
  encodePattern,
  encodeRectangle,
  encodeRefresh,
  encodeReveal,
  encodeScroll,
  encodeScrollArea,
  encodeSetPixel,
  encodeSquare,
  encodeString,
  encodeTriangle,
} from "./encode.ts";
export type { EzDisplayDirection, EzDisplaySweep } from "./opcodes.ts";
export type { EzDisplayPixelOrder } from "./pixel-order.ts";
export {
  DATASHEET_PAUSES,
  type EzDisplayBrightness,
  type EzDisplayMode,
  type EzDisplayPauses,
  type EzDisplayTarget,
  FIELD_PAUSES,
} from "./protocol.ts";
export { encodeColorImage, encodeMonoImage, encodeText } from "./raw.ts";
export { encodeSafeString } from "./safe-string.ts";
