import { test } from "node:test";
import fc from "fast-check";
import { blit, createBitmap, fillRectangle, getPixel, setPixel } from "./index.ts";
import { anyBitmap, assertBitmap, assertRefuses, bitmapOf, picture, SEEDED } from "./test-support.ts";

const COMBINE = { copy: (_, b) => b, or: (a, b) => a || b, and: (a, b) => a && b, xor: (a, b) => a !== b };
const anyX = fc.integer({ min: -70, max: 110 });
const anyY = fc.integer({ min: -4, max: 10 });
const anyArea = fc.tuple(anyX, anyY, fc.nat(120), fc.nat(14));
const inside = (x, y, [left, top, width, height]) => x >= left && x < left + width && y >= top && y < top + height;

function blitSlow(target, source, left, top, mode, area) {
  return bitmapOf(target.width, target.height, (x, y) => {
    const [u, v] = [x - left + area[0], y - top + area[1]];
    const covered = inside(u, v, area) && inside(u, v, [0, 0, source.width, source.height]);
    return covered ? COMBINE[mode](getPixel(target, x, y), getPixel(source, u, v)) : getPixel(target, x, y);
  });
}

test("blit equals its pixel-by-pixel twin, also within one bitmap", () => {
  const modes = fc.constantFrom(...Object.keys(COMBINE));
  fc.assert(
    fc.property(
      anyBitmap(),
      fc.option(anyBitmap(), { freq: 2 }),
      anyX,
      anyY,
      modes,
      anyArea,
      (target, other, ...rest) => {
        const [x, y, mode, area] = rest;
        const expected = blitSlow(target, other ?? target, x, y, mode, area);
        blit(target, other ?? target, x, y, mode, ...area);
        assertBitmap(target, expected);
      },
    ),
    { ...SEEDED, numRuns: 1500 },
  );
});

test("fillRectangle equals its pixel-by-pixel twin", () => {
  fc.assert(
    fc.property(anyBitmap(), anyArea, fc.boolean(), (bitmap, area, lit) => {
      const expected = bitmapOf(bitmap.width, bitmap.height, (x, y) =>
        inside(x, y, area) ? lit : getPixel(bitmap, x, y),
      );
      fillRectangle(bitmap, ...area, lit);
      assertBitmap(bitmap, expected);
    }),
    SEEDED,
  );
});

test("bad positions, sizes and modes are refused and change nothing", () => {
  const bitmap = picture(["#..", ".#."]);
  assertRefuses(() => setPixel(bitmap, 0.5, 0), "value", /x is 0.5, needs a whole number/);
  assertRefuses(() => blit(bitmap, bitmap, 0, Number.NaN), "value", /y is NaN/);
  assertRefuses(() => blit(bitmap, bitmap, 1, 0, "nand"), "value", /"nand", needs one of copy, or, and, xor/);
  assertRefuses(() => fillRectangle(bitmap, 0, 0, -1, 1), "value", /width is -1/);
  assertRefuses(() => createBitmap(1 << 20, 1 << 20), "value", /height is 1048576/);
  assertBitmap(bitmap, ["#..", ".#."]);
});
