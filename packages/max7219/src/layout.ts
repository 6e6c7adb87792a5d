import { checkChoice, checkInteger, refusal } from "@ledwire/core";
import { MAX_MODULES } from "./protocol.ts";

// An orientation says how digit registers lie on the picture. With no bit set, register 1 is the top row and D7 is on
// the left. COLUMNS makes register 1 the left column with D7 on top; the flips then mirror the result.
export const FLIP_X = 1;
export const FLIP_Y = 2;
export const COLUMNS = 4;
/** The last LED of each register is on D7, the DP line, and the others are one bit lower. */
export const LAST_ON_DP = 8;

/** How a module connects its LEDs to the chip. The `dr…` names are MD_MAX72XX's; `nexus` is the B32/B48/B64CDM8. */
export type Max7219Wiring = "fc16" | "parola" | "icstation" | "generic" | "nexus" | `dr${0 | 1}cr${0 | 1}rr${0 | 1}`;

const ORIENTATIONS: Readonly<Record<Max7219Wiring, number>> = {
  fc16: 0,
  parola: 1,
  icstation: 3,
  generic: 5,
  nexus: 12,
  dr1cr0rr0: 0,
  dr1cr1rr0: 1,
  dr1cr0rr1: 2,
  dr1cr1rr1: 3,
  dr0cr0rr0: 7,
  dr0cr1rr0: 5,
  dr0cr0rr1: 6,
  dr0cr1rr1: 4,
};

/** Every wiring name. Four wirings have two. */
export const WIRINGS: readonly Max7219Wiring[] = /* @__PURE__ */ Object.keys(ORIENTATIONS) as Max7219Wiring[];

/** A corner of the wall, seen from the front. */
export type Max7219Corner = "top-left" | "top-right" | "bottom-left" | "bottom-right";

/** Every corner. */
export const CORNERS: readonly Max7219Corner[] = ["top-left", "top-right", "bottom-left", "bottom-right"];

/** A clockwise turn in degrees. */
export type Max7219Rotation = 0 | 90 | 180 | 270;

const ROTATIONS: readonly Max7219Rotation[] = [0, 90, 180, 270];

/** One module's own place on the wall. */
export interface Max7219Placement {
  /** The wall's pixel at the module's top left, as mounted. */
  readonly x: number;
  readonly y: number;
  /** How far the module is turned. Default 0. */
  readonly rotate?: Max7219Rotation | undefined;
  /** Default: the layout's. */
  readonly wiring?: Max7219Wiring | undefined;
}

/** How modules are mounted and chained, and how the picture is laid on them. */
export interface Max7219Layout {
  /** Modules across. Default 4. */
  readonly columns?: number | undefined;
  /** Modules down. Default 1. */
  readonly rows?: number | undefined;
  /** Default `fc16`. */
  readonly wiring?: Max7219Wiring | undefined;
  /** Where data enters. The chain runs along that row, then each next row the same way. Default `bottom-right`. */
  readonly input?: Max7219Corner | undefined;
  /** Every second row, counted from the input's, runs back with its modules turned 180 degrees. */
  readonly snake?: boolean | undefined;
  /** In place of the grid: every module, in chain order from the input. Gaps are allowed, overlaps are not. */
  readonly placements?: readonly Max7219Placement[] | undefined;
  /** Turns the picture clockwise before it is laid on the wall. */
  readonly rotate?: Max7219Rotation | undefined;
  /** Mirrors the turned picture: `x` exchanges left and right, `y` top and bottom. */
  readonly flip?: "x" | "y" | undefined;
}

const ACTION = "lay out modules";

/** Each module's place on the wall, in chain order from the input. */
export function placeModules(layout: Max7219Layout): readonly Max7219Placement[] {
  const { columns = 4, rows = 1, input = "bottom-right", snake = false, placements } = layout;
  checkInteger(ACTION, "columns", columns, 1, MAX_MODULES);
  checkInteger(ACTION, "rows", rows, 1, MAX_MODULES);
  checkInteger(ACTION, "modules", placements?.length ?? columns * rows, 1, MAX_MODULES);
  checkChoice(ACTION, "snake", snake, [false, true]);
  const corner = checkChoice(ACTION, "input", input, CORNERS);
  return (
    placements ??
    Array.from({ length: columns * rows }, (_, module): Max7219Placement => {
      const row = (module / columns) | 0;
      const column = module % columns;
      const back = snake ? row & 1 : 0;
      return {
        x: 8 * ((corner & 1) ^ back ? columns - 1 - column : column),
        y: 8 * (corner & 2 ? rows - 1 - row : row),
        rotate: back ? 180 : 0,
      };
    })
  );
}

function turnClockwise(orientation: number, quarters: number): number {
  if (quarters === 0) return orientation;
  const flips = ((orientation & FLIP_X) << 1) | (orientation & FLIP_Y ? 0 : FLIP_X);
  return turnClockwise(((orientation & ~3) ^ COLUMNS) | flips, quarters - 1);
}

/** The 8x8 square of the picture that one module shows. */
export interface Tile {
  readonly x: number;
  readonly y: number;
  readonly orientation: number;
}

/** The picture's width and height, and its tiles in chain order from the input. */
export function tilePicture(layout: Max7219Layout): [number, number, Tile[]] {
  const { wiring: shared = "fc16", rotate = 0, flip } = layout;
  const placements = placeModules(layout);
  const quartersBack = -checkChoice(ACTION, "rotate", rotate, ROTATIONS) & 3;
  const mirror = flip === undefined ? 0 : checkChoice(ACTION, "flip", flip, ["x", "y"]) + 1;
  let right = 0;
  let bottom = 0;
  const cells = new Map<number, Max7219Placement>();
  for (const placement of placements) {
    const { x, y } = placement;
    checkInteger(ACTION, "x", x, 0, 8 * MAX_MODULES);
    checkInteger(ACTION, "y", y, 0, 8 * MAX_MODULES);
    right = Math.max(right, x);
    bottom = Math.max(bottom, y);
    // Modules that overlap start in the same 8x8 cell or in neighbouring ones.
    const cell = (y >> 3) * 1e5 + (x >> 3);
    for (let i = 0; layout.placements && i < 9; i++) {
      const other = cells.get(cell + (((i / 3) | 0) - 1) * 1e5 + (i % 3) - 1);
      if (other && Math.abs(other.x - x) < 8 && Math.abs(other.y - y) < 8) {
        throw refusal("value", ACTION, `those at ${other.x},${other.y} and ${x},${y} overlap, needs 8 pixels each`);
      }
    }
    cells.set(cell, placement);
  }
  const tiles = placements.map(({ x, y, rotate: turned = 0, wiring = shared }): Tile => {
    checkChoice(ACTION, "wiring", wiring, WIRINGS);
    const mounted = turnClockwise(ORIENTATIONS[wiring], checkChoice(ACTION, "rotate", turned, ROTATIONS));
    // From the wall back to the picture: undo the mirror, then the turn, which moves each margin one side on.
    if (mirror === FLIP_X) x = right - x;
    if (mirror === FLIP_Y) y = bottom - y;
    const margins = [x, bottom - y, right - x, y];
    return {
      x: margins[quartersBack],
      y: margins[(quartersBack + 3) & 3],
      orientation: turnClockwise(mounted ^ mirror, quartersBack),
    };
  });
  return quartersBack & 1 ? [bottom + 8, right + 8, tiles] : [right + 8, bottom + 8, tiles];
}
