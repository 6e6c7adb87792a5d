import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefuses, picture } from "../../core/src/test-support.ts";
import { createRoll } from "./index.ts";
import { film } from "./test-support.ts";

const FROM = picture(["#..##", "##.#."]);
const TO = picture(["#...#", "##.##"]);

test("only the character that differs rolls, and the last frame holds", () => {
  const roll = createRoll(FROM, TO);
  assert.equal(roll.frames, 3);
  assert.deepEqual(film(roll, 4), ["#..#. #.... #...# #...#", "##... ##..# ##.## ##.##"]);
  assert.deepEqual(film(createRoll(FROM, TO, { direction: "down", gap: 0 })), ["#..## #...#", "##.## ##.##"]);
});

test("equal pictures give one frame", () => {
  assert.deepEqual(film(createRoll(TO, TO)), ["#...#", "##.##"]);
});

test("stops part characters that touch, and lines roll on their own", () => {
  const from = picture(["####", "####"]);
  const to = picture(["####", "###."]);
  assert.deepEqual(film(createRoll(from, to, { stops: [2], lineHeight: 1 })), ["#### ####", "##.. ###."]);
});

test("pictures of different sizes are refused", () => {
  assertRefuses(() => createRoll(FROM, picture(["#"])), "length", /1x1, needs 5x2/);
});
