export { Max7219Builder, type Max7219Options } from "./builder.ts";
export type { ChainOptions } from "./chain-builder.ts";
export { COMMANDS, type Max7219Target } from "./commands.ts";
export { Max7219DigitsBuilder, type Max7219DigitsOptions, SEGMENT_FONT } from "./digits-builder.ts";
export {
  encodeDecodeMode,
  encodeDigit,
  encodeDisplayTest,
  encodeIntensity,
  encodeNoOp,
  encodePower,
  encodeRegister,
  encodeScanLimit,
  encodeWords,
} from "./encode.ts";
export {
  CORNERS,
  type Corner,
  type Layout,
  type Placement,
  placeModules,
  type Rotation,
  WIRINGS,
  type Wiring,
} from "./layout.ts";
export { type Intensity, MAX_MODULES, type PerModule, type Register } from "./registers.ts";
