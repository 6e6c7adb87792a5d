import { FontFormatError, type Source } from "./error.ts";

/** Reads the numbers of a binary font, never past the file's end. */
export class ByteReader implements Source {
  readonly bytes: Uint8Array;
  at = 0;
  bigEndian = false;
  private readonly format: string;

  constructor(bytes: Uint8Array, format: string) {
    this.bytes = bytes;
    this.format = format;
  }

  /** Steps over `count` bytes, and returns where they start. */
  skip(count: number): number {
    const missing = this.at + count - this.bytes.length;
    if (missing > 0) throw this.error(`the file is cut off: it has ${this.bytes.length} bytes, needs ${missing} more`);
    this.at += count;
    return this.at - count;
  }

  unsigned(size: 1 | 2 | 4): number {
    const start = this.skip(size);
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + this.bytes[start + (this.bigEndian ? i : size - 1 - i)];
    return value;
  }

  signed(size: 2 | 4): number {
    const spare = 32 - 8 * size;
    return (this.unsigned(size) << spare) >> spare;
  }

  error(problem: string): FontFormatError {
    return new FontFormatError(`${this.format} byte ${this.at}`, problem);
  }
}
