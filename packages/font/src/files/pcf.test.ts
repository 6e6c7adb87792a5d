import assert from "node:assert/strict";
import { test } from "node:test";
import { readFont } from "./index.ts";
import { assertUnreadable, lineOf, pcf, WIDE_ROWS } from "./test-support.ts";

const PICTURE = [".".repeat(36), ...WIDE_ROWS];

test("PCF reads in every byte order, bit order, padding, scan unit and form of metrics", () => {
  for (let flags = 0; flags < 8; flags++) {
    for (let pad = 0; pad < 4; pad++) {
      for (let unit = 0; unit <= Math.min(pad, 2); unit++) {
        const form = { bigEndian: !(flags & 1), topBitFirst: !(flags & 2), compressed: !(flags & 4), pad, unit };
        const font = readFont(pcf(form));
        assert.deepEqual(lineOf(font, "A"), PICTURE, JSON.stringify(form));
        assert.equal(font.ascent, 2);
      }
    }
  }
});

test("two-byte codes and the default character go through the character set", () => {
  const toCodePoint = (charset, code) => (charset === "JISX0208.1983-0" && code === 0x467c ? 0x65e5 : undefined);
  const font = readFont(pcf({ code: 0x467c, charset: "JISX0208.1983-0" }), { toCodePoint });
  assert.deepEqual([...font.codePoints], [32, 0x65e5, 0xfffd]);
  assert.deepEqual(lineOf(font, "x"), PICTURE);
});

test("a PCF file cut anywhere is refused with the byte", () => {
  const bytes = pcf();
  for (let length = 4; length < bytes.length; length++) {
    assertUnreadable(bytes.subarray(0, length), /PCF byte \d+: the file is cut off/);
  }
});
