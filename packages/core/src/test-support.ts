import assert from "node:assert/strict";
import fc from "fast-check";
import { createBitmap, getPixel, isRefusal, setPixel } from "./index.ts";

/** Seeded and quick, for every `fc.assert`. */
export const SEEDED = { seed: 7219, numRuns: 200 };

export function bitmapOf(width, height, isLit) {
  const bitmap = createBitmap(width, height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (isLit(x, y)) setPixel(bitmap, x, y);
  return bitmap;
}

function rowsOf(width, height, isLit) {
  return Array.from({ length: height }, (_, y) =>
    Array.from({ length: width }, (_, x) => (isLit(x, y) ? "#" : ".")).join(""),
  );
}

export const picture = (rows) => bitmapOf(rows[0].length, rows.length, (x, y) => rows[y][x] === "#");
export const bitmapRows = (bitmap) => rowsOf(bitmap.width, bitmap.height, (x, y) => getPixel(bitmap, x, y));
export const screenRows = (screen) =>
  rowsOf(screen.width, screen.height, (x, y) => screen.levels[y * screen.width + x]);
export const bytesOf = (hex) => Uint8Array.from(hex.match(/[0-9a-f]{2}/gi) ?? [], (pair) => Number.parseInt(pair, 16));

/** The lit segments of each digit of a seven-segment screen, such as "bc." for a 1 with its point. */
export function screenSegments(screen) {
  return Array.from({ length: screen.width }, (_, x) =>
    [..."abcdefg."].filter((_, y) => screen.levels[y * screen.width + x]).join(""),
  );
}

/** Compares words as well as pictures, so that a stray bit past the right edge fails too. */
export function assertBitmap(actual, expected) {
  const wanted = Array.isArray(expected) ? picture(expected) : expected;
  assert.equal(bitmapRows(actual).join("\n"), bitmapRows(wanted).join("\n"));
  assert.deepEqual(actual.words, wanted.words);
}

export function assertRefuses(action, kind, message = /./) {
  assert.throws(action, (error) => {
    assert.ok(isRefusal(error), String(error));
    assert.equal(error.kind, kind, error.message);
    assert.match(error.message, message);
    return true;
  });
}

/** Noise that depends only on the seed, with about `density` of its pixels lit. */
export function noise(width, height, seed, density = 0.5) {
  let state = seed;
  return bitmapOf(width, height, () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32 < density;
  });
}

export function anyBitmap(maxWidth = 100, maxHeight = 12) {
  return fc
    .tuple(fc.nat(maxWidth), fc.nat(maxHeight), fc.nat())
    .map(([width, height, seed]) => noise(width, height, seed));
}
