import { FontFormatError, quote, type Source } from "./error.ts";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
/** No keyword, number or name needs more of a line than this. */
const MAX_TEXT = 512;

/** One character for each byte from `start` to `end`, cut to a length that is plenty for a name. */
export function latin1(bytes: Uint8Array, start: number, end: number): string {
  const stop = Math.min(end, start + MAX_TEXT, bytes.length);
  let text = "";
  for (let i = start; i < stop; i++) text += String.fromCharCode(bytes[i]);
  return text;
}

function hexDigit(byte: number): number {
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  const small = byte | 0x20;
  return small >= 0x61 && small <= 0x66 ? small - 0x57 : -1;
}

/** Walks the lines of a text font. Any line end will do; blank lines and blanks around a line are skipped. */
export class LineReader implements Source {
  /** The present line is the bytes from `start` to `end`. */
  start = 0;
  end = 0;
  private readonly bytes: Uint8Array;
  private readonly format: string;
  private at: number;
  private line = 0;

  constructor(bytes: Uint8Array, format: string) {
    this.bytes = bytes;
    this.format = format;
    this.at = latin1(bytes, 0, 3) === "\xef\xbb\xbf" ? 3 : 0;
  }

  /** Moves to the next line that is not blank, and says whether there was one. */
  next(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      let start = this.at;
      let end = start;
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      this.at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
      this.line++;
      while (start < end && bytes[start] <= SPACE) start++;
      while (start < end && bytes[end - 1] <= SPACE) end--;
      this.start = start;
      this.end = end;
      if (start < end) return true;
    }
    return false;
  }

  /** Whether nothing follows the present line. */
  atEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  text(length: number = MAX_TEXT): string {
    return latin1(this.bytes, this.start, Math.min(this.end, this.start + length));
  }

  /** Whether the line is hexadecimal digits from `from` to its end. */
  isHex(from: number): boolean {
    for (let i = from; i < this.end; i++) if (hexDigit(this.bytes[i]) < 0) return false;
    return true;
  }

  /** The byte that two digits at `at` spell. Digits past the line's end count as 0. */
  hexByte(at: number): number {
    const high = at < this.end ? hexDigit(this.bytes[at]) : 0;
    return (high << 4) | (at + 1 < this.end ? hexDigit(this.bytes[at + 1]) : 0);
  }

  error(problem: string): FontFormatError {
    return new FontFormatError(`${this.format} line ${this.line}`, problem);
  }

  unexpected(wanted: string): FontFormatError {
    return this.error(`found ${quote(this.text())}, needs ${wanted}`);
  }
}
