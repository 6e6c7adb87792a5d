import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { createBitmap, GLYPH_FIELDS } from "@ledwire/core";
import { assertBitmap, assertRefuses, bitmapOf, hexOf } from "../../core/src/test-support.ts";
import { createScd558xFont, drawGlyph, encodeGlyph, glyphFromPicture, SCD558X_FONT, SCD558X_GLYPHS } from "./index.ts";

const SOURCE = readFileSync(new URL("../glyphs.txt", import.meta.url), "utf8");
const PICTURES = Array.from(SOURCE.matchAll(/^([a-z]\S*)(.*)\s+((?:[#.]{5}\s+){5})/gm), ([, name, codes, rows]) => ({
  name,
  codePoints: (codes.match(/(?<=U\+)\w+/g) ?? []).map((hex) => Number.parseInt(hex, 16)),
  picture: rows.trim().split(/\s+/),
}));
const DRIFT = "run: bun scripts/generate-scd558x-font.ts";

const draw = (dots) => [16, 8, 4, 2, 1].map((bit) => (dots & bit ? "#" : ".")).join("");

function pictureIn(font, codePoint) {
  const glyph = font.codePoints.indexOf(codePoint);
  const [advance, left, top, width, height, first] = font.metrics.slice(glyph * GLYPH_FIELDS);
  assert.deepEqual([advance, left, top, width, height], [5, 0, 0, 5, 5]);
  return Array.from(font.rows.slice(first, first + 5), (word) => {
    assert.equal(word << 5, 0);
    return draw(word >>> 27);
  });
}

test("the named glyphs are the pictures in glyphs.txt: the datasheet's 200, two second forms and three of ours", () => {
  assert.equal(PICTURES.length, 205);
  const table = Object.entries(SCD558X_GLYPHS).map(([name, rows]) => [name, rows.map(draw)]);
  const source = PICTURES.map(({ name, picture }) => [name, picture]);
  assert.deepEqual(table, source, DRIFT);
});

test("the font is the pictures in glyphs.txt that have a character, in ascending order", () => {
  const source = PICTURES.flatMap(({ codePoints, picture }) => codePoints.map((code) => [code, picture]));
  source.sort(([a], [b]) => a - b);
  const table = Array.from(SCD558X_FONT.codePoints, (code) => [code, pictureIn(SCD558X_FONT, code)]);
  assert.deepEqual(table, source, DRIFT);
});

test("the font has all of printable ASCII, a fallback unlike any glyph, and no spacing", () => {
  const { codePoints, fallback, spacing, height } = SCD558X_FONT;
  for (let code = 0x20; code < 0x7f; code++) assert.equal(codePoints[code - 0x20], code);
  assert.deepEqual([spacing, height, codePoints[fallback]], [0, 5, 0xfffd]);
  assert.equal(PICTURES.filter(({ picture }) => `${picture}` === `${pictureIn(SCD558X_FONT, 0xfffd)}`).length, 1);
});

test("glyphs from each of the datasheet's tables give its bytes", () => {
  const printed = {
    "capital-d": "1e 29 49 69 9e",
    "capital-d-2": "1e 31 51 71 9e",
    "capital-k": "13 34 58 74 93",
    "small-z": "00 3e 44 68 9e",
    "digit-0": "0e 33 55 79 8e",
    tilde: "08 35 42 60 80",
    "blob-left": "06 2e 5e 6e 86",
    "power-minus-1-2": "12 36 5a 67 80",
    antenna: "15 2e 44 64 84",
    "katakana-wo": "1f 21 5f 62 84",
    "small-u-circumflex": "04 2a 51 71 8e",
  };
  for (const [name, hex] of Object.entries(printed)) {
    assert.equal(hexOf((out) => encodeGlyph(out, 0, SCD558X_GLYPHS[name])).join(" "), `a0 ${hex}`);
  }
});

test("a font takes glyphs of your own, as new characters or in place of the datasheet's", () => {
  const flag = ["####.", "#..#.", "####.", "#....", "#...."];
  const font = createScd558xFont({
    "🚩": glyphFromPicture(flag),
    D: SCD558X_GLYPHS["capital-d-2"],
    "€": [1, 2, 4, 8, 16],
  });
  assert.deepEqual(pictureIn(font, 0x1f6a9), flag);
  assert.equal(pictureIn(font, 0x44)[1], "#...#");
  assert.equal(pictureIn(createScd558xFont(), 0x44)[1], ".#..#");
  assert.equal(font.codePoints[font.fallback], 0xfffd);
  assert.deepEqual(font.codePoints, font.codePoints.slice().sort());
  for (const key of ["", "ab"]) assertRefuses(() => createScd558xFont({ [key]: [0, 0, 0, 0, 0] }), "length");
  assertRefuses(() => createScd558xFont({ a: [0, 0, 0, 0, 32] }), "value", /32/);
});

test("a picture that is not five rows of five dots is refused", () => {
  const four = Array(4).fill(".....");
  for (const last of [[], [".....", "....."], ["...."], ["......"]]) {
    assertRefuses(() => glyphFromPicture([...four, ...last]), "length");
  }
  assertRefuses(() => glyphFromPicture([...four, "..o.."]), "character", /row 4 is "\.\.o\.\."/);
});

test("drawing a glyph replaces one character and nothing else", () => {
  const frame = bitmapOf(15, 5, () => true);
  drawGlyph(frame, 1, SCD558X_GLYPHS["capital-f"]);
  for (const position of [-1, 3]) assertRefuses(() => drawGlyph(frame, position, SCD558X_GLYPHS.space), "value");
  assertRefuses(() => drawGlyph(frame, 0, [0, 0, 0, 0, 32]), "value");
  assertRefuses(() => drawGlyph(createBitmap(40, 4), 0, SCD558X_GLYPHS.bar), "length");
  assertBitmap(
    frame,
    ["#####", "#....", "####.", "#....", "#...."].map((row) => `#####${row}#####`),
  );
});
