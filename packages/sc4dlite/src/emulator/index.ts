export { Sc4dliteEmulator, type Sc4dliteEmulatorOptions } from "./chain.ts";
