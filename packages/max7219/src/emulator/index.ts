export type { Max7219ChainEmulator, Max7219ChainEmulatorOptions } from "./chain-emulator.ts";
export { Max7219DigitsEmulator, type Max7219DigitsEmulatorOptions } from "./digits-emulator.ts";
export { Max7219Emulator, type Max7219EmulatorOptions } from "./emulator.ts";
export type { Max7219EmulatorPlacement } from "./mounting.ts";
export type { Max7219EmulatorWiring } from "./wirings.ts";
