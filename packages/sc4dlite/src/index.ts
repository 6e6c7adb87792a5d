export { Sc4dliteBuilder, type Sc4dliteBuilderOptions } from "./builder.ts";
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
export type { Sc4dliteBaud, Sc4dliteBrightness } from "./protocol.ts";
