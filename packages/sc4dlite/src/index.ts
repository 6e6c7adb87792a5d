export { type Sc4dliteBrightness, Sc4dliteBuilder, type Sc4dliteOptions } from "./builder.ts";
export { COMMANDS, type Sc4dliteTarget } from "./commands.ts";
export {
  encodeBcd,
  encodeBcdBytes,
  encodeConfigure,
  encodePoints,
  encodeRestore,
  encodeSave,
  encodeSegments,
  encodeSigned,
  encodeText,
  encodeToggleDim,
  encodeUnsigned,
  type Sc4dlitePoint,
} from "./encode.ts";
export { SEGMENT_FONT } from "./font.ts";
export type { Sc4dliteBaud } from "./protocol.ts";
