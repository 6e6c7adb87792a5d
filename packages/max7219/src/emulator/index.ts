export type { ChainOptions } from "./chain.ts";
export { Max7219DigitsEmulator, type Max7219DigitsEmulatorOptions } from "./digits.ts";
export { Max7219Emulator, type Max7219EmulatorOptions } from "./matrix.ts";
export type { MountedModule } from "./mounting.ts";
