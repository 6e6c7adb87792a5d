import { FileError } from "./file-error.ts";

/** `8-bit` is unmarked text: UTF-8 where it is valid, else Windows-1252. */
export type Encoding = "8-bit" | "utf-8" | "utf-16le" | "utf-16be";

export const LF = 0x0a;
export const CR = 0x0d;

// Node 20 decodes "windows-1252" as Latin-1, so the 32 codes in which they differ are spelled out.
const WINDOWS_1252_FROM_0X80 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** The high byte of UTF-16 for Latin, Greek, Cyrillic, Hebrew and Arabic is at most this, and 8-bit text has none. */
const LAST_ALPHABET_PAGE = 0x06;

const strictUtf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });

/** The code point of a Windows-1252 byte. */
export function windows1252(byte: number): number {
  return byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252_FROM_0X80.charCodeAt(byte - 0x80) : byte;
}

function validUtf8(bytes: Uint8Array): string | undefined {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** The encoding that a byte-order mark announces. Refuses UTF-32, which would otherwise pass for UTF-16. */
function markedEncoding(name: string, bytes: Uint8Array): Encoding | undefined {
  const startsWith = (...mark: number[]) => mark.every((byte, i) => bytes[i] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
    throw new FileError(name, "it is UTF-32 text; save it as UTF-8");
  }
  if (startsWith(0xff, 0xfe)) return "utf-16le";
  if (startsWith(0xfe, 0xff)) return "utf-16be";
  return startsWith(0xef, 0xbb, 0xbf) ? "utf-8" : undefined;
}

/** Tells the encoding from the start of a text. A stray NUL in UTF-8 does not make it UTF-16. */
export function detectEncoding(name: string, bytes: Uint8Array): Encoding {
  const marked = markedEncoding(name, bytes);
  if (marked) return marked;
  const units = Math.min(bytes.length >> 1, 4096);
  // Index 0 counts evidence that the high byte comes first, index 1 that it comes second.
  const letters = [0, 0];
  const separators = [0, 0];
  for (let i = 0; i < 2 * units; i++) {
    const partner = bytes[i ^ 1];
    if (bytes[i] <= LAST_ALPHABET_PAGE && partner > bytes[i]) letters[i & 1]++;
    if (bytes[i] === 0 && (partner === LF || partner === CR || (partner >= 0x20 && partner <= 0x39)))
      separators[i & 1]++;
  }
  const order = (counts: number[]) => (counts[0] > counts[1] ? "utf-16be" : "utf-16le");
  if (2 * Math.max(...letters) > units) return order(letters);
  // East Asian text shows itself only by its spaces, digits and line ends.
  return separators[0] !== separators[1] && validUtf8(bytes) === undefined ? order(separators) : "8-bit";
}

/** Decodes whole characters, without a leading byte-order mark. */
export function decodeAs(encoding: Encoding, bytes: Uint8Array): string {
  if (encoding !== "8-bit") return new TextDecoder(encoding).decode(bytes);
  return validUtf8(bytes) ?? decodeWindows1252(bytes);
}

function decodeWindows1252(bytes: Uint8Array): string {
  const wide = new DataView(new ArrayBuffer(2 * bytes.length));
  for (let i = 0; i < bytes.length; i++) wide.setUint16(2 * i, windows1252(bytes[i]), true);
  return new TextDecoder("utf-16le").decode(wide);
}
