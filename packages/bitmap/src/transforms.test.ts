import { test } from "node:test";
import fc from "fast-check";
import {
  anyBitmap,
  assertBitmap,
  assertRefuses,
  bitmapOf,
  noise,
  picture,
  SEEDED,
} from "../../core/src/test-support.ts";
import { createBitmap, flipX, flipY, getPixel, invert, rotate, scale, shift, transpose, wrap } from "./index.ts";

const modulo = (a, n) => ((a % n) + n) % n;
const offset = fc.integer({ min: -120, max: 120 });

// Each twin gives the result's size and, for each of its pixels, what to read from the source.
const IN_PLACE = {
  flipX: [flipX, (b, x, y) => getPixel(b, b.width - 1 - x, y)],
  flipY: [flipY, (b, x, y) => getPixel(b, x, b.height - 1 - y)],
  invert: [invert, (b, x, y) => !getPixel(b, x, y)],
  shift: [shift, (b, x, y, dx, dy) => getPixel(b, x - dx, y - dy)],
};
const same = (b) => [b.width, b.height];
const turned = (b) => [b.height, b.width];
const INTO = {
  transpose: [transpose, turned, (b, x, y) => getPixel(b, y, x)],
  wrap: [wrap, same, (b, x, y, dx, dy) => getPixel(b, modulo(x - dx, b.width), modulo(y - dy, b.height))],
  "rotate 0": [(t, s) => rotate(t, s, 0), same, getPixel],
  "rotate 90": [(t, s) => rotate(t, s, 90), turned, (b, x, y) => getPixel(b, y, b.height - 1 - x)],
  "rotate 180": [(t, s) => rotate(t, s, 180), same, (b, x, y) => getPixel(b, b.width - 1 - x, b.height - 1 - y)],
  "rotate 270": [(t, s) => rotate(t, s, 270), turned, (b, x, y) => getPixel(b, b.width - 1 - y, x)],
  scale: [
    (t, s) => scale(t, s, 3, 2),
    (b) => [b.width * 3, b.height * 2],
    (b, x, y) => getPixel(b, (x / 3) | 0, y >> 1),
  ],
};
const QUICK = { ...SEEDED, numRuns: 80 };

for (const [name, [fast, slow]] of Object.entries(IN_PLACE)) {
  test(`${name} equals its pixel-by-pixel twin`, () => {
    fc.assert(
      fc.property(anyBitmap(100, 40), offset, fc.integer({ min: -9, max: 9 }), (bitmap, dx, dy) => {
        const expected = bitmapOf(bitmap.width, bitmap.height, (x, y) => slow(bitmap, x, y, dx, dy));
        fast(bitmap, dx, dy);
        assertBitmap(bitmap, expected);
      }),
      QUICK,
    );
  });
}

for (const [name, [fast, size, slow]] of Object.entries(INTO)) {
  test(`${name} equals its pixel-by-pixel twin`, () => {
    fc.assert(
      fc.property(anyBitmap(70, 70), offset, offset, (source, dx, dy) => {
        const target = noise(...size(source), 1);
        fast(target, source, dx, dy);
        assertBitmap(
          target,
          bitmapOf(...size(source), (x, y) => slow(source, x, y, dx, dy)),
        );
      }),
      QUICK,
    );
  });
}

test("rotate turns clockwise", () => {
  const target = createBitmap(2, 3);
  rotate(target, picture(["###", "#.."]), 90);
  assertBitmap(target, ["##", ".#", ".#"]);
});

test("scale keeps a run that fills a whole word", () => {
  const target = createBitmap(80, 1);
  scale(target, picture(["#".repeat(40)]), 2, 1);
  assertBitmap(target, ["#".repeat(80)]);
});

test("a wrong target is refused and left alone", () => {
  const source = picture(["##", "#."]);
  const target = picture(["#.#"]);
  assertRefuses(() => rotate(target, source, 90), "length", /bitmap is 3x1, needs 2x2/);
  assertRefuses(() => rotate(target, source, 45), "value", /45, needs one of 0, 90, 180, 270/);
  assertRefuses(() => transpose(source, source), "value", /needs another bitmap/);
  assertRefuses(() => scale(target, source, 1.5), "value", /1.5/);
  assertBitmap(target, ["#.#"]);
});
