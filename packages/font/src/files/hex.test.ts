import assert from "node:assert/strict";
import { test } from "node:test";
import { readFont } from "./index.ts";
import { assertUnreadable, HEX, lineOf, utf8 } from "./test-support.ts";

test("a .hex line's length gives its glyph's width", () => {
  const font = readFont(utf8(HEX));
  const dark = ".".repeat(24);
  assert.deepEqual([font.height, font.ascent], [16, 14]);
  assert.deepEqual(lineOf(font, "A日"), [
    "........#..............#",
    ...Array(12).fill(dark),
    "##.....#................",
    dark,
    "#........#..............",
  ]);
  assert.deepEqual(
    readFont(utf8(`\ufeff# Mine\n\n${HEX.toLowerCase()}`.replaceAll("\n", "\r\n"))),
    readFont(utf8(HEX)),
  );
});

test("a .hex font of 16-digit lines is 8 rows high", () => {
  assert.deepEqual(lineOf(readFont(utf8("00041:C000000000000001")), "A"), [
    "##......",
    ...Array(6).fill("........"),
    ".......#",
  ]);
});

test("a damaged .hex line is refused", () => {
  assertUnreadable(HEX.slice(0, -3), /\.hex line 2: the glyph has 62 digits/);
  assertUnreadable(HEX.replace("C1", "G1"), /\.hex line 1: found/);
});
