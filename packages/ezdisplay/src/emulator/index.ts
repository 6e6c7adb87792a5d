export { EzDisplayEmulator } from "./emulator.ts";
export type { EzDisplayEmulatorOptions } from "./options.ts";
