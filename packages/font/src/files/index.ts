export { FontFormatError } from "./error.ts";
export type { ReadFontOptions } from "./options.ts";
export { readFont } from "./read.ts";
