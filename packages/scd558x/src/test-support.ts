import { bitmapOf } from "../../core/src/test-support.ts";

/** A frame from its rows: five for each character, from the left. Rows left out are dark. */
export function frameOf(rows, modules = 1) {
  return bitmapOf(40 * modules, 5, (x, y) => rows[Math.floor(x / 5) * 5 + y] & (16 >> (x % 5)));
}

const DOTS = Array.from({ length: 32 }, (_, row) => row.toString(2).replaceAll("0", "").length);

export const litIn = (rows) => rows.reduce((sum, row) => sum + DOTS[row], 0);

/** The 40 rows of a display with `count` LEDs lit from the left. */
export const filled = (count) =>
  Array.from({ length: 40 }, (_, i) => (1 << Math.min(Math.max(count - i * 5, 0), 5)) - 1);

/** A plain model of one display: its state after one more byte. */
export function afterByte({ rows, address, control }, byte) {
  if (byte === 0xc0) return { rows: rows.map(() => 0), address: 0, control };
  if (byte >= 0xf0) return { rows, address, control: byte };
  if (byte >= 0xa0) return { rows, address: byte - 0xa0, control };
  return { rows: rows.map((row, i) => (i === address * 5 + (byte >> 5) ? byte & 31 : row)), address, control };
}

export const isOverloaded = ({ rows, control }) => control === 0xf0 && litIn(rows) > 128;
