import { GLYPH_FIELDS } from "@ledwire/core";
import fc from "fast-check";
import { bitmapRows, noise } from "../../core/src/test-support.ts";
import { renderText } from "./index.ts";

/** Text as one string of rows, for comparing pictures. */
export const shown = (font, text, options) => bitmapRows(renderText(font, text, options)).join("\n");

/** A font as a file reader would make it, from `{ codePoint, advance, left, top, bitmap }` in ascending order. */
export function fontOf(glyphs, height = 8, spacing = 0) {
  const metrics = new Int32Array(glyphs.length * GLYPH_FIELDS);
  const rows = [];
  glyphs.forEach(({ advance, left = 0, top = 0, bitmap }, i) => {
    metrics.set([advance, left, top, bitmap.width, bitmap.height, rows.length], i * GLYPH_FIELDS);
    rows.push(...bitmap.words);
  });
  const codePoints = Int32Array.from(glyphs, (glyph) => glyph.codePoint);
  return {
    name: "test",
    height,
    ascent: height,
    spacing,
    codePoints,
    metrics,
    rows: Int32Array.from(rows),
    fallback: 0,
  };
}

/** Glyphs for a to f that are wide, empty, off their cells or without an advance. */
export const anyGlyphs = fc
  .array(
    fc.record({
      advance: fc.oneof(fc.constant(0), fc.nat(80)),
      left: fc.integer({ min: -40, max: 10 }),
      top: fc.integer({ min: -3, max: 6 }),
      bitmap: fc.tuple(fc.nat(70), fc.nat(9), fc.nat()).map((size) => noise(...size)),
    }),
    { minLength: 6, maxLength: 6 },
  )
  .map((glyphs) => glyphs.map((glyph, i) => ({ ...glyph, codePoint: 0x61 + i })));

export const textOf = (pieces, maxLength = 12) =>
  fc.array(fc.constantFrom(...pieces), { maxLength }).map((parts) => parts.join(""));

/** Text made to hurt: controls, half surrogates, marks, joiners and emoji in any order. */
export const anyText = fc.oneof(
  fc.string({ unit: "binary" }),
  textOf([..."aé -\0\t\r\n\x1b\xad\u0301\u0338\u200b\u200d\ufe0f\u20e3👍🏽🇩😀한½ß1²⁶₂^", "\ud83d", "\udc00"], 30),
);

export const range = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
