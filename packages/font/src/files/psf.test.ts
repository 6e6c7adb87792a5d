import assert from "node:assert/strict";
import { test } from "node:test";
import { readFont } from "./index.ts";
import { assertUnreadable, lineOf, PSF2_H, PSF2_OTHER, psf1, psf2 } from "./test-support.ts";

const ROWS = [0xc0, 0x01, 0];
const PICTURE = ["##......", ".......#", "........"];

test("a PSF 1 table gives one of 512 glyphs several code points, but not its sequences", () => {
  const font = readFont(psf1(3, { 300: ROWS }, { 300: [0x48, 0x41d, 0xfffe, 0x61, 0x301] }));
  assert.deepEqual([...font.codePoints], [32, 0x48, 0x41d, 0xfffd]);
  assert.deepEqual(lineOf(font, "Н"), PICTURE);
  assert.deepEqual([font.height, font.ascent], [3, 2]);
});

test("a PSF font without a table is taken for code page 437", () => {
  const bytes = psf1(0, { 65: ROWS, 130: ROWS });
  assert.deepEqual(lineOf(readFont(bytes), "A"), PICTURE);
  assert.ok(!readFont(bytes).codePoints.includes(130));
  const toCodePoint = (charset, code) => (charset === "IBM-CP437" && code === 130 ? 0xe9 : undefined);
  assert.deepEqual(lineOf(readFont(bytes, { toCodePoint }), "é"), PICTURE);
});

test("PSF 2 has rows of several bytes, a UTF-8 table, and the baseline of its H", () => {
  const font = readFont(psf2());
  assert.deepEqual([...font.codePoints], [32, 0x48, 0x41d, 0x20ac, 0xfffd, 0x1d11e]);
  assert.deepEqual(lineOf(font, "H"), PSF2_H);
  assert.deepEqual(lineOf(font, "𝄞"), PSF2_OTHER);
  assert.equal(font.ascent, 3);
});

test("a PSF file that is cut off or declares too much is refused", () => {
  const bytes = psf2();
  for (let length = 4; length < bytes.length; length++) assertUnreadable(bytes.subarray(0, length), /cut off/);
  assertUnreadable(psf2().fill(0xff, 16, 20), /PSF byte 20: the number of glyphs is 4294967295/);
  assertUnreadable(psf2().fill(9, 20, 21), /9 bytes, 10x4 needs 8/);
  assertUnreadable(psf2().fill(0x80, 53, 54), /not UTF-8/);
});
