import assert from "node:assert/strict";
import { test } from "node:test";
import { assertBitmap, assertRefuses, bitmapRows } from "../../core/src/test-support.ts";
import { createBitmap, dither } from "./index.ts";

function litShare(level, method, threshold) {
  const bitmap = createBitmap(32, 32);
  dither(bitmap, new Int16Array(1024).fill(level), method, threshold);
  return bitmapRows(bitmap).join("").replaceAll(".", "").length / 1024;
}

test("without dithering, the threshold itself is lit", () => {
  const bitmap = createBitmap(4, 1);
  dither(bitmap, Int16Array.of(0, 127, 128, 255));
  assertBitmap(bitmap, ["..##"]);
});

test("dithering keeps a grey's brightness, and black and white as they are", () => {
  for (const method of ["ordered", "diffusion"]) {
    for (const level of [32, 64, 128, 200]) assert.ok(Math.abs(litShare(level, method) - level / 255) < 0.04);
    for (const threshold of [1, 128, 255]) {
      assert.equal(litShare(0, method, threshold), 0);
      assert.equal(litShare(255, method, threshold), 1);
    }
  }
});

test("the wrong number of levels is refused", () => {
  assertRefuses(() => dither(createBitmap(2, 2), new Int16Array(3)), "length", /3 levels, needs 4/);
});
