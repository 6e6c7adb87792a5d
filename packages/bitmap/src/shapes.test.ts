import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { assertBitmap, assertRefuses, bitmapOf, bitmapRows, SEEDED } from "../../core/src/test-support.ts";
import {
  createBitmap,
  drawCircle,
  drawLine,
  drawRectangle,
  drawTriangle,
  fillCircle,
  fillTriangle,
  getPixel,
} from "./index.ts";

function drawn(width, height, shape, ...args) {
  const bitmap = createBitmap(width, height);
  shape(bitmap, ...args);
  return bitmap;
}

const coordinates = (count, min, max) => fc.array(fc.integer({ min, max }), { minLength: count, maxLength: count });

test("outlines look as they should", () => {
  assertBitmap(drawn(7, 3, drawLine, 0, 0, 6, 2), ["##.....", "..###..", ".....##"]);
  assertBitmap(drawn(5, 4, drawRectangle, 1, 0, 4, 3), [".####", ".#..#", ".####", "....."]);
  assertBitmap(drawn(5, 5, drawCircle, 2, 2, 2), [".###.", "#...#", "#...#", "#...#", ".###."]);
  assertBitmap(drawn(7, 4, drawTriangle, 3, 0, 0, 3, 6, 3), ["...#...", "..#.#..", ".#...#.", "#######"]);
});

test("a line is the same from either end, and clipping moves no pixel", () => {
  fc.assert(
    fc.property(coordinates(4, -20, 39), ([x0, y0, x1, y1]) => {
      const whole = drawn(60, 60, drawLine, x1 + 20, y1 + 20, x0 + 20, y0 + 20);
      assertBitmap(
        drawn(20, 20, drawLine, x0, y0, x1, y1),
        bitmapOf(20, 20, (x, y) => getPixel(whole, x + 20, y + 20)),
      );
    }),
    SEEDED,
  );
});

test("a disc holds the pixels within its radius, and a circle those on the disc's edge", () => {
  fc.assert(
    fc.property(coordinates(2, -5, 44), fc.nat(25), ([cx, cy], radius) => {
      const within = (x, y) => Math.hypot(x - cx, y - cy) < radius + 0.5;
      const interior = (x, y) => within(x - 1, y) && within(x + 1, y) && within(x, y - 1) && within(x, y + 1);
      assertBitmap(drawn(40, 40, fillCircle, cx, cy, radius), bitmapOf(40, 40, within));
      assertBitmap(
        drawn(40, 40, drawCircle, cx, cy, radius),
        bitmapOf(40, 40, (x, y) => within(x, y) && !interior(x, y)),
      );
    }),
    SEEDED,
  );
});

test("a filled triangle is its outline with each row filled in", () => {
  fc.assert(
    fc.property(coordinates(6, 0, 39), (corners) => {
      const filled = bitmapRows(drawn(40, 40, drawTriangle, ...corners)).map((row) =>
        row.replace(/#.*#/, (span) => "#".repeat(span.length)),
      );
      assertBitmap(drawn(40, 40, fillTriangle, ...corners), filled);
    }),
    SEEDED,
  );
});

test("a bad last corner is refused before the first edge is drawn", () => {
  const bitmap = createBitmap(8, 8);
  assertRefuses(() => fillTriangle(bitmap, 0, 0, 5, 5, 0, Number.NaN), "value", /NaN/);
  assertRefuses(() => drawCircle(bitmap, 4, 4, -1), "value", /radius is -1/);
  assert.ok(bitmap.words.every((word) => word === 0));
});
