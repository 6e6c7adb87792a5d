export { Sc4dliteEmulator, type Sc4dliteEmulatorOptions } from "./emulator.ts";
