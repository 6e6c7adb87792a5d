export { Scdm88Emulator } from "./emulator.ts";
export type { Scdm88EmulatorOptions } from "./options.ts";
