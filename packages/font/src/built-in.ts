import type { Font } from "@ledwire/core";
import { FONT_5X7 } from "./fonts/5x7.ts";
import { FONT_8ROW } from "./fonts/8row.ts";

/** Every built-in font by name. Importing this keeps them all in a bundle. */
export const BUILT_IN_FONTS: Readonly<Record<"5x7" | "8row", Font>> = {
  "5x7": FONT_5X7,
  "8row": FONT_8ROW,
};
