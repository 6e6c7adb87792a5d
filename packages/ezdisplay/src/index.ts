export { maxAnimationMs } from "./animation-time.ts";
export { EzDisplayBuilder, type EzDisplayBuilderOptions } from "./builder.ts";
export { COLORS, type ColorName, colorFromRgb } from "./colors.ts";
export { COMMANDS } from "./commands.ts";
export {
  type EzDisplayBrightness,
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
export type { Direction, Sweep } from "./opcodes.ts";
export { DATASHEET_PAUSES, type EzDisplayTarget, FIELD_PAUSES, type Mode, type Pauses } from "./panel.ts";
export type { PixelOrder } from "./pixel-order.ts";
export { encodeColorImage, encodeMonoImage, encodeText } from "./raw.ts";
export { encodeSafeString } from "./safe-string.ts";
