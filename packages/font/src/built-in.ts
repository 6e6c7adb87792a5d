import type { Font } from "@ledwire/core";
import { FONT_3X5 } from "./fonts/3x5.ts";
import { FONT_5X7 } from "./fonts/5x7.ts";
import { FONT_8ROW } from "./fonts/8row.ts";
import { FONT_CLOCK } from "./fonts/clock.ts";

/** Every built-in font by name. Using this keeps them all in a bundle. */
export const BUILT_IN_FONTS: Readonly<Record<"5x7" | "8row" | "3x5" | "clock", Font>> = {
  "5x7": FONT_5X7,
  "8row": FONT_8ROW,
  "3x5": FONT_3X5,
  clock: FONT_CLOCK,
};
