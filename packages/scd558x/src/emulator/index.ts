export { Scd558xEmulator, type Scd558xEmulatorOptions } from "./emulator.ts";
