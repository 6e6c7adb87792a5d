import type { Font } from "@ledwire/core";
import { assemble } from "./assemble.ts";
import { assign, type GlyphMap } from "./charset.ts";
import { GlyphStore } from "./glyph-store.ts";
import type { LineReader } from "./line-reader.ts";
import type { ReadFontOptions } from "./options.ts";

/** A code point and a colon. */
export const HEX_LINE_START: RegExp = /^([0-9a-f]{2,8}):/i;

/** Reads Unifont's format: a line for each glyph, 16 rows high, whose length gives its width. */
export function readHex(lines: LineReader, { name }: ReadFontOptions): Font {
  const store = new GlyphStore(lines);
  const glyphs: GlyphMap = new Map();
  const byteAt = (at: number): number => lines.hexByte(at);
  let height = 0;
  while (lines.next()) {
    const start = lines.text(9);
    if (start.startsWith("#")) continue;
    const code = HEX_LINE_START.exec(start)?.[1];
    const from = lines.start + (code?.length ?? 0) + 1;
    if (!code || !lines.isHex(from)) throw lines.unexpected("a code point, a colon and hexadecimal digits");
    const digits = lines.end - from;
    // 16 digits can only be 8 by 8, a size that other fonts in this format use.
    if (height === 0) height = digits === 16 ? 8 : 16;
    const width = (4 * digits) / height;
    if (width === 0 || width % 8 !== 0) {
      throw lines.error(`the glyph has ${digits} digits, needs a multiple of ${2 * height}`);
    }
    const glyph = store.add({ advance: width, left: 0, top: height / 8 - height, width, height });
    for (let y = 0; y < height; y++) store.addRow(byteAt, from + (y * width) / 4, 2);
    assign(glyphs, Number.parseInt(code, 16), glyph);
  }
  return assemble(store, glyphs, { name, ascent: height - height / 8, descent: height / 8 });
}
