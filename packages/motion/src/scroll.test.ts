import assert from "node:assert/strict";
import { test } from "node:test";
import { createBitmap, getPixel } from "@ledwire/core";
import fc from "fast-check";
import { assertBitmap, assertRefuses, bitmapOf, noise, picture, SEEDED } from "../../core/src/test-support.ts";
import { createMotion } from "./index.ts";
import { film, frameOf } from "./test-support.ts";

const STRIP = picture(["##.#"]);
const move = (options) => createMotion(STRIP, { width: 3, height: 1, ...options });
const played = (options, frames?) => film(move(options), frames).join("\n");

test("content that fits stands still where it is aligned, even in a loop", () => {
  assert.equal(played({ width: 7, height: 3, loop: true, bounce: true, pause: 3 }), ".......\n##.#...\n.......");
  assert.equal(played({ width: 7, height: 2, align: "center", valign: "top" }), ".##.#..\n.......");
  assert.equal(played({ width: 7, height: 2, align: "right", valign: "bottom" }), ".......\n...##.#");
  assert.equal(played({ scroll: "none", align: "right" }), "#.#");
});

test("centred content keeps to character cells", () => {
  assert.equal(played({ width: 8, step: 4, align: "center" }), "##.#....");
});

test("a plain scroll runs from the first visible step to dark, and holds there", () => {
  assert.equal(played({}), "..# .## ##. #.# .#. #.. ...");
  assert.equal(played({ scroll: "right" }), "#.. .#. #.# ##. .## ..# ...");
  assert.equal(played({ step: 2 }), "..# ##. .#. ...");
  assertBitmap(frameOf(move({}), 2 ** 53), ["..."]);
});

test("content that is only too tall scrolls up", () => {
  const tall = picture(["#.", "##", ".#"]);
  assert.deepEqual(film(createMotion(tall, { width: 2, height: 2 })), [".. #. ## .# ..", "#. ## .# .. .."]);
  const down = createMotion(tall, { width: 2, height: 2, scroll: "down" });
  assert.deepEqual(film(down), [".# ## #. .. ..", ".. .# ## #. .."]);
});

test("a pause falls at the start and end positions, or once where content that fits would rest", () => {
  assert.equal(played({ pause: 1 }), "..# .## ##. ##. #.# #.# .#. #.. ...");
  assert.equal(played({ width: 6, align: "center", scroll: "left", step: 1, pause: 1 }).split(".##.#.").length, 3);
});

test("a bounce goes to the end and back, and content that fits bounces between the edges", () => {
  assert.equal(played({ width: 2, bounce: true, pause: 1 }), "## ## #. .# .# #. ##");
  assert.equal(played({ width: 2, bounce: true, loop: true }, 9), "## #. .# #. ## #. .# #. ##");
  assert.equal(played({ width: 6, scroll: "left", bounce: true }), "..##.# .##.#. ##.#.. .##.#. ..##.#");
});

test("a loop pauses on every lap", () => {
  assert.equal(played({ loop: true, gap: 1, pause: 1 }, 13), "..# .## ##. ##. #.# #.# .#. #.# .## ##. ##. #.# #.#");
});

test("a loop is an endless tape of copies, in every direction, up to frame 2^53", () => {
  const size = fc.integer({ min: 1, max: 40 });
  const frame = fc.oneof(
    fc.nat(200),
    fc.nat(200).map((back) => 2 ** 53 - back),
  );
  const direction = fc.constantFrom("left", "right", "up", "down");
  fc.assert(
    fc.property(size, size, fc.nat(9), fc.constantFrom(1, 2, 5), direction, frame, (length, view, gap, step, to, n) => {
      const sideways = to === "left" || to === "right";
      const back = to === "right" || to === "down";
      const tape = noise(length, 1, length + gap);
      const spacing = BigInt(Math.ceil((length + gap) / step) * step);
      const travelled = (BigInt(n) + BigInt(1 - Math.ceil(view / step))) * BigInt(step);
      const line = (size, isLit) => (sideways ? bitmapOf(size, 1, isLit) : bitmapOf(1, size, (_, y) => isLit(y)));
      const expected = line(view, (at) => {
        const place = travelled + BigInt(back ? view - 1 - at : at);
        const within = Number(place % spacing);
        return place >= 0 && getPixel(tape, back ? length - 1 - within : within, 0);
      });
      const content = line(length, (at) => getPixel(tape, at, 0));
      const [align, valign] = back ? ["right", "bottom"] : ["left", "top"];
      const { width, height } = expected;
      const motion = createMotion(content, { width, height, align, valign, scroll: to, loop: true, gap, step });
      assert.equal(motion.frames, Infinity);
      assertBitmap(frameOf(motion, n), expected);
    }),
    { ...SEEDED, numRuns: 1000 },
  );
});

test("a frame reads no more of a long strip than of a short one", () => {
  const readsOf = (length) => {
    const strip = createBitmap(length, 8);
    let reads = 0;
    const words = new Proxy(strip.words, { get: (held, key) => ++reads && held[key] });
    frameOf(createMotion({ ...strip, words }, { width: 32, height: 8, loop: true }), length / 2);
    return reads;
  };
  assert.ok(readsOf(640) > 0);
  assert.equal(readsOf(640_000), readsOf(640));
});

test("blinking ends lit, and never ends in a loop", () => {
  assert.equal(played({ width: 4, blink: 2 }), "##.# ##.# .... .... ##.#");
  assert.equal(played({ width: 4, blink: 1, hold: 3 }), "##.# .... ##.# ##.#");
  assert.equal(played({ blink: 2 }), "..# .## ... ... .#. #.. ...");
  const endless = move({ width: 4, blink: 1, loop: true });
  assert.equal(endless.frames, Infinity);
  assert.deepEqual(film(endless, 3, 2 ** 53 - 2), ["##.# .... ##.#"]);
});

test("bad options and arguments are refused by name", () => {
  for (const name of ["width", "height", "step", "pause", "gap", "hold", "blink"]) {
    for (const value of [-1, 1.5]) assertRefuses(() => move({ [name]: value }), "value", new RegExp(`${name} is`));
  }
  for (const name of ["align", "valign", "scroll", "entry", "exit", "loop", "bounce"]) {
    assertRefuses(() => move({ [name]: "odd" }), "value", new RegExp(`${name} is "odd", needs one of`));
  }
  assertRefuses(() => move({ stops: [3, 2] }), "value", /stops\[1\] is 2/);
  assertRefuses(() => move({}).draw(createBitmap(4, 1), 0), "length", /4x1, needs 3x1/);
  assertRefuses(() => move({ width: 4 }).draw(STRIP, 0), "value", /target is the content/);
  for (const n of [-1, 0.5, Infinity]) assertRefuses(() => frameOf(move({}), n), "value", /n is/);
});
