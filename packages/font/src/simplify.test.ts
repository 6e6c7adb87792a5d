import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SEEDED } from "../../core/src/test-support.ts";
import { findGlyph } from "./glyphs.ts";
import { FONT_3X5, FONT_8ROW, findReplaced, simplifyText } from "./index.ts";
import { anyText, range, shown } from "./test-support.ts";

const isAscii = (code) => code >= 0x20 && code < 0x7f;
const toAscii = (text) => simplifyText(text, isAscii, "?").text;

test("falls back to plain punctuation, then the base letter, then the fallback", () => {
  for (const [text, expected] of [
    ["“It’s” „so“ «so» ‹so› 5′3″", `"It's" "so" "so" 'so' 5'3"`],
    ["a‐b‑c–d—e −5", "a-b-c-d-e -5"],
    ["Wait…", "Wait..."],
    ["1\xa02\u202f3\u30004\t5\r\n6", "1 2 3 4 5 6"],
    ["Příliš Việt İz", "Prilis Viet Iz"],
    ["Łódź Straße Ærø Đà Þór œuf", "Lodz Strasse AEro Da THor oeuf"],
    ["ﬁ Ａ１ m² ™ 5µs 2×3 •", "fi A1 m2 TM 5us 2x3 ."],
    ["1½", "1 1/2"],
    ["≠ ↚ Μ 日本 한 й\u0301", "? ? ? ?? ? ?"],
    ["👨‍👩‍👧🇩🇪👍🏽#️⃣", "???#"],
    ["a\x1b\0\u200b\ufeffb", "ab"],
  ]) {
    assert.equal(toAscii(text), expected);
  }
});

test("keeps as many accents as the device has", () => {
  assert.equal(simplifyText("ế e\u0301", (code) => code < 0x100, "?").text, "ê é");
});

test("uses capitals where there are no small letters", () => {
  assert.equal(simplifyText("café", (code) => code < 0x60, "?").text, "CAFE");
});

test("a stand-in is used whole or not at all", () => {
  assert.equal(simplifyText("™…", (code) => code === 0x54, "_").text, "__");
});

test("an emoji sequence is one picture even if the device has all its parts", () => {
  assert.equal(simplifyText("👨‍👩‍👧👍🏽🇩🇪", () => true, "?").text, "👨👍?");
});

test("lists each replaced character once", () => {
  assert.deepEqual(simplifyText("é…e\u0301👍🏽…\u200b", isAscii, "?").replaced, ["é", "…", "👍🏽"]);
  assert.deepEqual(findReplaced(FONT_8ROW, "Žluť e\u0301\r\n❤️\ufeff\xa0Ω"), []);
  assert.deepEqual(findReplaced(FONT_8ROW, "ế’日日\x07"), ["ế", "’", "日", "\x07"]);
});

test("every code point ends in something that the device has", () => {
  const text = String.fromCodePoint(...range(0, 0x33ff), ...range(0xfb00, 0xffff), ...range(0x1f100, 0x1f2ff));
  assert.match(toAscii(text), /^[ -~]+$/);
  assert.equal(simplifyText(text, () => false, "").text, "");
});

test("follows the same rules as drawing", () => {
  const has = (code) => findGlyph(FONT_3X5, code) >= 0;
  const compare = (text) => {
    const line = text.replace(/[\n-\r\x85\u2028\u2029]/g, "");
    assert.equal(shown(FONT_3X5, simplifyText(line, has, "\ufffd").text), shown(FONT_3X5, line));
  };
  fc.assert(fc.property(anyText, compare), SEEDED);
});
