export { Scdm88Builder, type Scdm88BuilderOptions } from "./builder.ts";
export { COMMANDS } from "./commands.ts";
export {
  encodeAnimateMessage,
  encodeAnimation,
  encodeDefaultSpeed,
  encodeSaveMessage,
  encodeSaveScreen,
  encodeScrollMessage,
  encodeShowBitmap,
  encodeShowCharacter,
  encodeSpeed,
  encodeStartupMode,
  type Scdm88Animation,
  type Scdm88Speed,
  type Scdm88StartupMode,
} from "./encode.ts";
export type { Scdm88PixelOrder } from "./pixel-order.ts";
