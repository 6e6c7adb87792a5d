import type { Font } from "@ledwire/core";

/**
 * Builds a built-in font from its table, which is laid out to compress well. A glyph is a width (proportional fonts
 * only) and then its rows, each one character: `@` plus the pixels, leftmost in the highest bit. The last glyph is the fallback.
 * Glyphs take consecutive code points from U+0020, and between them may stand:
 * - a space, which skips a code point;
 * - a character above U+00FF, which jumps to its own code point;
 * - `,` for an accented letter that has the top two rows of the last glyph with the same accent, and is otherwise the
 *   last glyph with the same base letter.
 */
export function unpackFont(name: string, height: number, ascent: number, fixedWidth: number, table: string): Font {
  const codePoints: number[] = [];
  const metrics: number[] = [];
  const rows: number[] = [];
  const lastWith: Record<string, number> = {};
  for (let at = 0, codePoint = 32; at < table.length; codePoint++) {
    const code = table.charCodeAt(at);
    if (code === 32 || code > 255) {
      if (code > 255) codePoint = code - 1;
      at++;
      continue;
    }
    const [base, accent] = String.fromCharCode(codePoint).normalize("NFD");
    const composed = code === 44;
    if (composed) at++;
    const width = fixedWidth || (composed ? metrics[lastWith[base] * 6] : table.charCodeAt(at++) - 64);
    metrics.push(width, 0, 0, width, height, rows.length);
    for (let y = 0; y < height; y++) {
      rows.push(
        composed ? rows[lastWith[y < 2 ? accent : base] * height + y] : (table.charCodeAt(at++) - 64) << -width,
      );
    }
    lastWith[base] = lastWith[accent] = codePoints.push(codePoint) - 1;
  }
  return {
    name,
    height,
    ascent,
    spacing: 1,
    codePoints: new Int32Array(codePoints),
    metrics: new Int32Array(metrics),
    rows: new Int32Array(rows),
    fallback: codePoints.length - 1,
  };
}
