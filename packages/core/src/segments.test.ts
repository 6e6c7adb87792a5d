import assert from "node:assert/strict";
import { test } from "node:test";
import { createSegmentFont, drawSegmentText, toHex } from "./index.ts";
import { assertRefuses } from "./test-support.ts";

const font = createSegmentFont(".abcdefg");

function draw(text, digits, left) {
  const frame = new Uint8Array(digits).fill(0xff);
  drawSegmentText(frame, font, text, left);
  return toHex(frame);
}

test("digits have the shapes of Maxim's Code B table", () => {
  assert.equal(draw("0123456789-EHLP ", 16), "7e 30 6d 79 33 5b 5f 70 7f 7b 01 4f 37 0e 67 00");
});

test("text is right-aligned and a point joins the digit before it", () => {
  assert.equal(draw("-1.5", 4), "00 01 b0 5b");
  assert.equal(draw("12:30", 4), "30 ed 79 7e");
  assert.equal(draw(".5", 3), "00 80 5b");
  assert.equal(draw("1..", 3), "00 b0 80");
});

test("a character with no shape takes one digit", () => {
  assert.equal(draw("1😀.", 2), "30 88");
});

test("text that is too long is refused, unless it is placed for scrolling", () => {
  assertRefuses(() => draw("12345", 4), "length", /takes 5 digits, the display has 4/);
  assert.equal(draw("1.23.45", 2, -1), "6d f9");
});

test("a bit order must name each segment once", () => {
  assertRefuses(() => createSegmentFont("aabcdefg"), "value");
});
