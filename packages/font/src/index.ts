export type { Font } from "@ledwire/core";
export { BUILT_IN_FONTS } from "./built-in.ts";
export { FONT_5X7 } from "./fonts/5x7.ts";
export { FONT_8ROW } from "./fonts/8row.ts";
export { drawText, measureText } from "./line.ts";
