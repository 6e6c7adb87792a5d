export { Scdm88Emulator, type Scdm88EmulatorOptions } from "./emulator.ts";
