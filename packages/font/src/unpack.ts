import { type Font, GLYPH_FIELDS } from "@ledwire/core";

/** A value in a table is the character with this code plus the value. The offset is chosen to gzip well. */
export const TABLE_ZERO = 40;
/** Rows that an accent takes at the top of a letter. */
export const ACCENT_ROWS = 2;

/**
 * Builds a built-in font from its table. A glyph is its width (proportional fonts only) and then its rows, one value
 * each. Glyphs take consecutive code points from U+0020, and the last is the fallback. In place of a glyph may stand:
 * - a space, which skips a code point;
 * - a character above U+00FF, which jumps to its own code point;
 * - `!` for a letter that joins the accent of the last glyph with that accent to the last glyph with that base letter.
 */
export function unpackFont(name: string, height: number, ascent: number, fixedWidth: number, table: string): Font {
  const codePoints: number[] = [];
  const metrics: number[] = [];
  const rows: number[] = [];
  const lastWith: Record<string, number> = {};
  for (let at = 0, codePoint = 0x20; at < table.length; codePoint++) {
    const code = table.charCodeAt(at);
    const drawn = code >= TABLE_ZERO && code <= 0xff;
    if (!drawn) at++;
    if (code > 0xff) codePoint = code - 1;
    else if (code > 0x20) {
      const [base, accent] = String.fromCharCode(codePoint).normalize("NFD");
      const width =
        fixedWidth || (drawn ? table.charCodeAt(at++) - TABLE_ZERO : metrics[lastWith[base] * GLYPH_FIELDS]);
      metrics.push(width, 0, 0, width, height, rows.length);
      for (let y = 0; y < height; y++) {
        rows.push(
          drawn
            ? (table.charCodeAt(at++) - TABLE_ZERO) << (32 - width)
            : rows[lastWith[y < ACCENT_ROWS ? accent : base] * height + y],
        );
      }
      lastWith[base] = lastWith[accent] = codePoints.push(codePoint) - 1;
    }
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

/**
 * Builds a fixed font with no descent from the rows of U+0020 to U+007E and then the fallback's. Needing none of the
 * marks of `unpackFont`, it keeps that out of the smallest bundles.
 */
export function unpackAsciiFont(name: string, height: number, width: number, table: string): Font {
  const metrics: number[] = [];
  for (let at = 0; at < table.length; at += height) metrics.push(width, 0, 0, width, height, at);
  return {
    name,
    height,
    ascent: height,
    spacing: 1,
    codePoints: new Int32Array(96).map((_, glyph) => (glyph < 95 ? 0x20 + glyph : 0xfffd)),
    metrics: new Int32Array(metrics),
    rows: new Int32Array(table.length).map((_, at) => (table.charCodeAt(at) - TABLE_ZERO) << (32 - width)),
    fallback: 95,
  };
}
