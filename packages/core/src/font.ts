/** Numbers for each glyph in `Font.metrics`: advance, left, top, width, height, and its first word in `Font.rows`. */
export const GLYPH_FIELDS = 6;

/** A bitmap font as plain data. Glyph `i` draws `codePoints[i]`. */
export interface Font {
  readonly name: string;
  /** Rows in a line. */
  readonly height: number;
  /** Rows of the line above the baseline. */
  readonly ascent: number;
  /** Dark columns between one glyph's advance and the next glyph. */
  readonly spacing: number;
  /** Ascending Unicode code points. */
  readonly codePoints: Int32Array;
  /** `GLYPH_FIELDS` numbers a glyph. Its box starts `left` pixels right of the pen and `top` below the line's top. */
  readonly metrics: Int32Array;
  /** Glyph boxes, row by row. A row is `ceil(width / 32)` words, the top bit leftmost, unused bits 0. */
  readonly rows: Int32Array;
  /** The glyph drawn for a character that the font lacks. */
  readonly fallback: number;
}
