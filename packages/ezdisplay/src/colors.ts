import { checkInteger } from "@ledwire/core";

/** The names in `COLORS`. */
export type EzDisplayColorName =
  | "black"
  | "white"
  | "red"
  | "green"
  | "blue"
  | "cyan"
  | "magenta"
  | "yellow"
  | "orange"
  | "ochre"
  | "pink"
  | "dim-red"
  | "dim-green"
  | "dim-blue";

/** Colour codes by name. A code is `red << 5 | green << 2 | blue`, and these keep each level from 0 to 3. */
export const COLORS: Readonly<Record<EzDisplayColorName, number>> = /* @__PURE__ */ Object.freeze({
  black: 0,
  white: 111,
  red: 96,
  green: 12,
  blue: 3,
  cyan: 15,
  magenta: 99,
  yellow: 108,
  orange: 100,
  ochre: 104,
  pink: 103,
  "dim-red": 32,
  "dim-green": 4,
  "dim-blue": 1,
});

function nearestLevel(name: string, value: number): number {
  checkInteger("convert color", name, value, 0, 255);
  return value < 43 ? 0 : value < 128 ? 1 : value < 213 ? 2 : 3;
}

/** The nearest of the 64 dependable colour codes to a colour whose channels run from 0 to 255. */
export function colorFromRgb(red: number, green: number, blue: number): number {
  return (nearestLevel("red", red) << 5) | (nearestLevel("green", green) << 2) | nearestLevel("blue", blue);
}
