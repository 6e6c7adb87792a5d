import assert from "node:assert/strict";
import { test } from "node:test";
import { blit, createBitmap } from "@ledwire/core";
import fc from "fast-check";
import { anyBitmap, assertBitmap, bitmapOf, noise, picture, SEEDED } from "../../core/src/test-support.ts";
import { createMotion, SCROLLS, TRANSITIONS } from "./index.ts";
import { film, frameOf } from "./test-support.ts";

function inAndOut(rows, name, options = {}) {
  const content = picture(rows);
  const { width, height } = content;
  return film(createMotion(content, { width, height, entry: name, exit: name, ...options }));
}

test("wipes and slides travel the way they are named", () => {
  assert.deepEqual(inAndOut(["##.#"], "wipe-right"), ["#... ##.. ##.. ##.# .#.# ...# ...# ...."]);
  assert.deepEqual(inAndOut(["##.#"], "wipe-left"), ["...# ...# .#.# ##.# ##.. ##.. #... ...."]);
  assert.deepEqual(inAndOut(["##.#"], "slide-left"), ["...# ..## .##. ##.# #.#. .#.. #... ...."]);
  assert.deepEqual(inAndOut(["##.#"], "slide-right"), ["#... .#.. #.#. ##.# .##. ..## ...# ...."]);
  assert.deepEqual(inAndOut(["#.", "##"], "wipe-down"), ["#. #. .. ..", ".. ## ## .."]);
  assert.deepEqual(inAndOut(["#.", "##"], "wipe-up"), [".. #. #. ..", "## ## .. .."]);
  assert.deepEqual(inAndOut(["#.", "##"], "slide-down"), ["## #. .. ..", ".. ## #. .."]);
  assert.deepEqual(inAndOut(["#.", "##"], "slide-up"), [".. #. ## ..", "#. ## .. .."]);
});

test("a curtain opens from the middle, and blinds open every eight columns", () => {
  assert.deepEqual(inAndOut(["#####"], "curtain"), ["..#.. .###. ##### .###. ..#.. ....."]);
  const blinds = inAndOut(["###########"], "blinds")[0].split(" ");
  assert.deepEqual([blinds.length, blinds[1], blinds[9]], [16, "##......##.", "..######..#"]);
});

test("a typewriter shows whole characters, found from dark columns or given", () => {
  assert.deepEqual(inAndOut(["##.#"], "typewriter"), ["##.. ##.. ##.# ##.# ##.# ##.. ##.. ...."]);
  assert.deepEqual(inAndOut(["####"], "typewriter", { stops: [2, 4], step: 2 }), ["##.. #### ##.. ...."]);
});

test("a dissolve lights an even share of the pixels each frame, and none goes out", () => {
  const full = bitmapOf(64, 32, () => true);
  const motion = createMotion(full, { width: 64, height: 32, entry: "dissolve" });
  assert.equal(motion.frames, 16);
  for (let n = 0; n < 16; n++) {
    const lit = film(motion, 1, n).join("").replaceAll(".", "").length;
    assert.ok(Math.abs(lit - (n + 1) * 128) < 80, `frame ${n} lights ${lit}`);
    const kept = frameOf(motion, n + 1);
    blit(kept, frameOf(motion, n), 0, 0, "and");
    assertBitmap(kept, frameOf(motion, n));
  }
});

test("an entry and an exit replace scrolling in and out, with a hold beside each", () => {
  assert.deepEqual(inAndOut(["##.#"], "wipe-right", { width: 3, hold: 1 }), ["#.. ##. ##. ##. #.# #.# ..# ..# ..."]);
  assert.deepEqual(inAndOut(["##"], "wipe-right", { hold: 2 }), ["#. ## ## ## .# .."]);
});

test("every entry joins every exit: the content shows whole, the end is dark, and a loop repeats it all", () => {
  const content = noise(11, 5, 1);
  const options = { width: 37, height: 8, align: "center", hold: 2 };
  const atRest = frameOf(createMotion(content, options), 0);
  for (const entry of TRANSITIONS) {
    for (const exit of TRANSITIONS) {
      const once = createMotion(content, { ...options, entry, exit });
      assertBitmap(frameOf(once, createMotion(content, { ...options, entry }).frames - 1), atRest);
      assertBitmap(frameOf(once, once.frames - 1), createBitmap(37, 8));
      const looped = createMotion(content, { ...options, entry, exit, loop: true });
      assert.equal(looped.frames, Infinity);
      assertBitmap(frameOf(looped, once.frames * 2 ** 40 + 3), frameOf(once, 3));
    }
  }
});

test("given stops, any mix of options moves each colour plane alike", () => {
  const transition = fc.constantFrom(undefined, ...TRANSITIONS);
  const anyOptions = fc.record({
    width: fc.integer({ min: 1, max: 70 }),
    height: fc.integer({ min: 1, max: 9 }),
    align: fc.constantFrom("left", "center", "right"),
    valign: fc.constantFrom("top", "middle", "bottom"),
    scroll: fc.constantFrom(...SCROLLS),
    step: fc.constantFrom(1, 2, 5),
    entry: transition,
    exit: transition,
    pause: fc.nat(2),
    hold: fc.nat(2),
    blink: fc.nat(2),
    bounce: fc.boolean(),
    loop: fc.boolean(),
    stops: fc.constant([3, 9, 20]),
  });
  fc.assert(
    fc.property(anyBitmap(), anyOptions, fc.nat(150), (red, options, n) => {
      const green = noise(red.width, red.height, n, 0.02);
      const mixed = { ...red, words: red.words.map((word, i) => word ^ green.words[i]) };
      const motions = [red, green, mixed].map((plane) => createMotion(plane, options));
      assert.equal(motions[0].frames, motions[1].frames);
      const [expected, second, actual] = motions.map((motion) => frameOf(motion, n));
      blit(expected, second, 0, 0, "xor");
      assertBitmap(actual, expected);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});
