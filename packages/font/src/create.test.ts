import assert from "node:assert/strict";
import { test } from "node:test";
import { assertBitmap, assertRefuses, noise } from "../../core/src/test-support.ts";
import { createFont, extendFont, FONT_3X5, FONT_8ROW, findReplaced, renderText } from "./index.ts";
import { shown } from "./test-support.ts";

test("pictures stand on the baseline, or hang from the top if taller", () => {
  const font = createFont({ g: ["##", "##", ".#"], ".": ["#"] }, { ascent: 2, name: "mine" });
  assert.equal(font.name, "mine");
  assertBitmap(renderText(font, "g."), ["##..", "##.#", ".#.."]);
});

test("the fallback is the picture for U+FFFD, or a box", () => {
  assertBitmap(renderText(createFont({ a: ["#", "#", "#"] }), "?"), ["###", "#.#", "###"]);
  assertBitmap(renderText(createFont({ a: ["#"], "\ufffd": ["#.#"] }), "?"), ["#.#"]);
  assert.equal(shown(extendFont(FONT_3X5, { "\ufffd": ["#"] }), "日"), ".\n.\n.\n.\n#");
});

test("a picture may be a bitmap of any width", () => {
  const bitmap = noise(70, 9, 1);
  assertBitmap(renderText(createFont({ a: bitmap }), "a"), bitmap);
});

test("extending adds and replaces glyphs in a copy", () => {
  const bell = [".#.", ".#.", "###", "###", ".#."];
  const original = shown(FONT_3X5, "A🔔");
  const font = extendFont(FONT_3X5, { "🔔\ufe0f": bell, A: bell, "e\u0301": bell, "\x01": bell });
  for (const text of ["🔔", "A", "é", "\x01"]) assertBitmap(renderText(font, text), bell);
  assert.deepEqual(findReplaced(font, "🔔é"), []);
  assert.equal(shown(font, "Bz€日"), shown(FONT_3X5, "Bz€日"));
  assert.equal(shown(FONT_3X5, "A🔔"), original);
});

test("bad pictures are refused", () => {
  assertRefuses(() => createFont({}), "length");
  assertRefuses(() => createFont({ ab: ["#"] }), "character", /"ab" has 2 visible code points/);
  assertRefuses(() => createFont({ "\u200b": ["#"] }), "character", /has 0 visible/);
  assertRefuses(() => createFont({ é: ["#"], "e\u0301": ["#"] }), "character", /two pictures/);
  assertRefuses(() => createFont({ a: ["##", "#"] }), "value", /glyph "a": row 1 is "#", needs 2/);
  assertRefuses(() => createFont({ a: ["#x"] }), "value", /row 0/);
  assertRefuses(() => createFont({ a: "#" }), "value", /needs rows or a bitmap/);
  assertRefuses(() => createFont({ a: ["#"] }, { ascent: 2 }), "value", /ascent is 2/);
  assertRefuses(() => extendFont(FONT_8ROW, { a: Array(9).fill("#") }), "length", /9 rows, needs at most the font's 8/);
});
