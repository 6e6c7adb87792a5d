export { EzDisplayEmulator, type EzDisplayEmulatorOptions } from "./emulator.ts";
