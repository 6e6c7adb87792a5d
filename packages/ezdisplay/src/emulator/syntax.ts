/** Characters in the one line that the panel has. */
export const MAX_TEXT = 16;
/** The length of `AT81=(`. */
export const AT_HEAD = 6;
export const OPEN = 0x28;
export const CLOSE = 0x29;
export const COMMA = 0x2c;

/** How many numbers follow an opcode, before any text; -1 for an opcode that the datasheet lacks. */
export function numberCount(opcode: number): number {
  if (opcode === 0xd0 || opcode === 0xd1 || opcode === 0xf0 || opcode === 0xf1) return 0;
  if ((opcode >= 0xa0 && opcode <= 0xab) || (opcode >= 0xd2 && opcode <= 0xd5)) return 1;
  if (opcode === 0xec || opcode === 0xef || opcode === 0xf2 || opcode === 0xf6 || opcode === 0xf7) return 1;
  if (opcode === 0x80 || opcode === 0x81 || opcode === 0x9e || opcode === 0x9f) return 2;
  if (opcode === 0x84 || opcode === 0xe0 || opcode === 0xe1 || opcode === 0xee) return 3;
  if (opcode >= 0x93 && opcode <= 0x9d) return 4;
  if ((opcode >= 0x90 && opcode <= 0x92) || (opcode >= 0xd6 && opcode <= 0xd9)) return 5;
  return -1;
}

/** The most characters that can follow an opcode's numbers. */
export function textLimit(opcode: number): number {
  if (opcode === 0x80 || opcode === 0xe0) return 1;
  return opcode === 0x81 || opcode === 0xe1 ? MAX_TEXT : 0;
}

/** The largest value of an opcode's number `index`: pattern, brightness and mode are narrower than a byte. */
export function numberLimit(opcode: number, index: number): number {
  if (opcode === 0x84 && index === 2) return 9;
  if (opcode === 0xf2) return 3;
  return opcode === 0xf6 ? 1 : 255;
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

function hexDigit(byte: number): number {
  if (isDigit(byte)) return byte - 0x30;
  const lower = byte | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : -1;
}

/** The opcode if `ATxx=(`, in any case, stands at `at`; otherwise -1. */
export function atOpcode(bytes: Uint8Array, at: number, end: number): number {
  if (at + AT_HEAD > end || (bytes[at] | 0x20) !== 0x61 || (bytes[at + 1] | 0x20) !== 0x74) return -1;
  if (bytes[at + 4] !== 0x3d || bytes[at + 5] !== OPEN) return -1;
  const high = hexDigit(bytes[at + 2]);
  const low = hexDigit(bytes[at + 3]);
  return high < 0 || low < 0 ? -1 : high * 16 + low;
}

/** Whether an AT head is spelt as drivers spell it: `AT` or `at`, then a lower-case opcode. */
export function hasConfirmedCase(head: Uint8Array): boolean {
  return ((head[0] ^ head[1]) & 0x20) === 0 && (head[2] & head[3] & 0x20) !== 0;
}

/** The index of the first byte that the font lacks, or -1. */
export function findUnprintable(bytes: Uint8Array, start: number, end: number): number {
  for (let i = start; i < end; i++) if (bytes[i] < 0x20 || bytes[i] > 0x7f) return i;
  return -1;
}

export function hexName(byte: number): string {
  return `0x${byte.toString(16).padStart(2, "0")}`;
}
