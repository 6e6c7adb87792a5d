import { GLYPH_FIELDS } from "@ledwire/core";
import { inRange, type Source } from "./error.ts";

/** The most pixels in a glyph's side, offset or advance, and in a line's ascent or descent. */
export const MAX_PIXELS = 1024;
/** One for each code point. */
export const MAX_GLYPHS = 0x11_0000;
/** 64 MB of rows. */
const MAX_WORDS = 0x100_0000;

/** A glyph's advance and box. `top` counts down from the baseline, so it is negative for most glyphs. */
export interface GlyphBox {
  readonly advance: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Collects glyph pictures in the layout of `Font`, in the order of the file. */
export class GlyphStore {
  readonly source: Source;
  /** As `Font.metrics`, but with `top` counted from the baseline. */
  readonly metrics: number[] = [];
  private words = new Int32Array(1024);
  private wordCount = 0;
  private width = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** Starts a glyph and returns its index. `addRow` must follow for each row, unless the box has no width. */
  add({ advance, left, top, width, height }: GlyphBox): number {
    const { source, metrics } = this;
    inRange(source, "a glyph's width", width, 0, MAX_PIXELS);
    inRange(source, "a glyph's height", height, 0, MAX_PIXELS);
    inRange(source, "a glyph's advance", advance, -MAX_PIXELS, MAX_PIXELS);
    inRange(source, "a glyph's x offset", left, -MAX_PIXELS, MAX_PIXELS);
    inRange(source, "a glyph's rise above the baseline", -top, -MAX_PIXELS, MAX_PIXELS);
    const glyph = metrics.length / GLYPH_FIELDS;
    inRange(source, "the number of glyphs", glyph + 1, 1, MAX_GLYPHS);
    const needed = this.wordCount + ((width + 31) >> 5) * height;
    if (needed > MAX_WORDS) throw source.error("the glyphs need more than the limit of 64 MB");
    if (needed > this.words.length) {
      const grown = new Int32Array(Math.min(2 * needed, MAX_WORDS));
      grown.set(this.words);
      this.words = grown;
    }
    this.width = width;
    metrics.push(advance, left, top, width, height, this.wordCount);
    return glyph;
  }

  /** Adds a row from the bytes `byteAt(at)`, `byteAt(at + step)` and so on, top bit leftmost. Padding bits are dropped. */
  addRow(byteAt: (at: number) => number, at: number, step = 1): void {
    const { words, width, wordCount } = this;
    for (let x = 0; x < width; x += 8) {
      const mask = width - x < 8 ? 0xff00 >> (width - x) : 0xff;
      words[wordCount + (x >> 5)] |= (byteAt(at + (x >> 3) * step) & mask) << (24 - (x & 31));
    }
    this.wordCount += (width + 31) >> 5;
  }

  box(glyph: number): GlyphBox {
    const [advance, left, top, width, height] = this.metrics.slice(glyph * GLYPH_FIELDS, (glyph + 1) * GLYPH_FIELDS);
    return { advance, left, top, width, height };
  }

  /** The rows from the top of a glyph's box to its lowest lit pixel; 0 for a blank glyph. */
  inkDepth(glyph: number): number {
    const { width, height } = this.box(glyph);
    const stride = (width + 31) >> 5;
    const first = this.metrics[glyph * GLYPH_FIELDS + 5];
    let count = stride * height;
    while (count > 0 && this.words[first + count - 1] === 0) count--;
    return count && Math.ceil(count / stride);
  }

  rows(): Int32Array {
    return this.words.slice(0, this.wordCount);
  }
}
