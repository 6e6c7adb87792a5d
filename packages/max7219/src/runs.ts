import type { Tile } from "./layout.ts";

/** Numbers for each run in a plan: the x and y of its leftmost tile, its modules, and their orientation. */
export const RUN_FIELDS = 4;
/** Added to a run's orientation when the wire takes it from its right end. */
export const BACKWARDS = 16;

/** Splits the chain, in wire order, into runs: modules that lie side by side with one orientation. */
export function planRuns(tiles: readonly Tile[]): Int32Array {
  const plan: number[] = [];
  for (let next = tiles.length - 1; next >= 0; ) {
    const { x, y, orientation } = tiles[next];
    const step = tiles[next - 1]?.x < x ? -8 : 8;
    let modules = 0;
    for (let tile = tiles[next]; tile?.x === x + step * modules && tile.y === y && tile.orientation === orientation; ) {
      tile = tiles[--next];
      modules++;
    }
    plan.push(Math.min(x, x + step * (modules - 1)), y, modules, step < 0 ? orientation | BACKWARDS : orientation);
  }
  return new Int32Array(plan);
}
