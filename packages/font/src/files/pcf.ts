import type { Font } from "@ledwire/core";
import { ByteReader } from "./byte-reader.ts";
import type { GlyphMap } from "./charset.ts";
import { inRange } from "./error.ts";
import { type GlyphBox, GlyphStore, MAX_GLYPHS } from "./glyph-store.ts";
import { latin1 } from "./line-reader.ts";
import type { ReadFontOptions } from "./options.ts";
import { assembleX11, X11_PROPERTY } from "./x11.ts";

/** The type codes of the tables that are read. */
const TABLES = {
  properties: 0x1,
  accelerators: 0x2,
  metrics: 0x4,
  bitmaps: 0x8,
  encodings: 0x20,
  bdfAccelerators: 0x100,
};
type Table = keyof typeof TABLES;

// Bits of a table's format word.
const BIG_ENDIAN = 0x4;
const TOP_BIT_FIRST = 0x8;
const COMPRESSED_METRICS = 0x100;

const NO_GLYPH = 0xffff;

/** A reader that can jump to any table. */
class PcfReader extends ByteReader {
  private readonly offsets = new Map<number, number>();

  constructor(bytes: Uint8Array) {
    super(bytes, "PCF");
    this.skip(4);
    for (let left = inRange(this, "the number of tables", this.unsigned(4), 1, 32); left > 0; left--) {
      const type = this.unsigned(4);
      // The size is not trusted: bdftopcf declares more than it writes for the last table.
      this.skip(8);
      this.offsets.set(type, this.unsigned(4));
    }
  }

  has(table: Table): boolean {
    return this.offsets.has(TABLES[table]);
  }

  /** Moves to a table and returns its format word, which is always little-endian. */
  open(table: Table): number {
    const offset = this.offsets.get(TABLES[table]);
    if (offset === undefined) throw this.error(`the font has no ${table} table`);
    this.at = offset;
    this.bigEndian = false;
    const format = this.unsigned(4);
    this.bigEndian = (format & BIG_ENDIAN) !== 0;
    return format;
  }
}

function readProperties(reader: PcfReader): Map<string, string> {
  const properties = new Map<string, string>();
  if (!reader.has("properties")) return properties;
  reader.open("properties");
  const count = inRange(reader, "the number of properties", reader.unsigned(4), 0, 4096);
  const entries = Array.from({ length: count }, () => [reader.unsigned(4), reader.unsigned(1), reader.unsigned(4)]);
  reader.skip(-count & 3);
  const strings = reader.skip(reader.unsigned(4));
  const stringAt = (offset: number): string => latin1(reader.bytes, strings + offset, reader.at).split("\0", 1)[0];
  for (const [nameOffset, isString, value] of entries) {
    const name = stringAt(nameOffset);
    if (X11_PROPERTY.test(name)) properties.set(name, isString ? stringAt(value) : String(value));
  }
  return properties;
}

function readBoxes(reader: PcfReader): GlyphBox[] {
  const compressed = reader.open("metrics") & COMPRESSED_METRICS;
  const count = inRange(reader, "the number of glyphs", reader.unsigned(compressed ? 2 : 4), 0, MAX_GLYPHS);
  const next = (): number => (compressed ? reader.unsigned(1) - 0x80 : reader.signed(2));
  const boxes: GlyphBox[] = [];
  while (boxes.length < count) {
    const [left, right, advance, ascent, descent] = [next(), next(), next(), next(), next()];
    if (!compressed) reader.skip(2);
    boxes.push({ advance, left, top: -ascent, width: right - left, height: ascent + descent });
  }
  return boxes;
}

function reverseBits(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

function readBitmaps(reader: PcfReader, boxes: readonly GlyphBox[]): GlyphStore {
  const format = reader.open("bitmaps");
  const count = reader.unsigned(4);
  if (count !== boxes.length) throw reader.error(`the font has ${count} bitmaps for ${boxes.length} glyphs`);
  const offsets = boxes.map(() => reader.unsigned(4));
  // There is a total size for each of the four paddings, though only one form is stored.
  const size = [0, 1, 2, 3].map(() => reader.unsigned(4))[format & 3];
  const start = reader.skip(size);
  const padding = 1 << (format & 3);
  const topBitFirst = (format & TOP_BIT_FIRST) !== 0;
  // Where byte order and bit order disagree, the bytes of each scan unit are stored in reverse.
  const swap = reader.bigEndian === topBitFirst ? 0 : (1 << ((format >> 4) & 3)) - 1;
  const byteAt = (at: number): number => {
    const byte = reader.bytes[start + (at ^ swap)];
    return topBitFirst ? byte : reverseBits(byte);
  };
  const store = new GlyphStore(reader);
  let used = 0;
  boxes.forEach((box, glyph) => {
    const rowBytes = Math.ceil(box.width / 8 / padding) * padding;
    reader.at = start + offsets[glyph];
    store.add(box);
    // The sum is checked too, or a small file could have all its glyphs unpack one large bitmap.
    used += rowBytes * box.height;
    if (offsets[glyph] + rowBytes * box.height > size || used > size) {
      throw reader.error(`glyph ${glyph} does not fit in the ${size} bytes of bitmaps`);
    }
    for (let y = 0; y < box.height && rowBytes > 0; y++) store.addRow(byteAt, offsets[glyph] + y * rowBytes);
  });
  return store;
}

function readEncodings(reader: PcfReader, count: number): { glyphs: GlyphMap; defaultCode: number } {
  reader.open("encodings");
  const next = (): number => inRange(reader, "a byte of a character code", reader.unsigned(2), 0, 255);
  const [firstLow, lastLow, firstHigh, lastHigh] = [next(), next(), next(), next()];
  const defaultCode = reader.unsigned(2);
  const glyphs: GlyphMap = new Map();
  for (let high = firstHigh; high <= lastHigh; high++) {
    for (let low = firstLow; low <= lastLow; low++) {
      const glyph = reader.unsigned(2);
      if (glyph !== NO_GLYPH) glyphs.set((high << 8) | low, inRange(reader, "a glyph's index", glyph, 0, count - 1));
    }
  }
  return { glyphs, defaultCode };
}

function readLine(reader: PcfReader): { ascent: number; descent: number } {
  reader.open(reader.has("bdfAccelerators") ? "bdfAccelerators" : "accelerators");
  reader.skip(8);
  return { ascent: reader.signed(4), descent: reader.signed(4) };
}

/** Reads X11's Portable Compiled Format, in any byte order, bit order, padding and scan unit. */
export function readPcf(bytes: Uint8Array, options: ReadFontOptions): Font {
  const reader = new PcfReader(bytes);
  const properties = readProperties(reader);
  const boxes = readBoxes(reader);
  const store = readBitmaps(reader, boxes);
  return assembleX11({ store, properties, ...readEncodings(reader, boxes.length), ...readLine(reader) }, options);
}
