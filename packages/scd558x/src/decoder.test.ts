import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  assertExplainsAnyBytes,
  assertRefuses,
  decodeAll,
  packetsOf,
  SEEDED,
  sender,
  wireOf,
} from "../../core/src/test-support.ts";
import { Scd558xDecoder } from "./decoder.ts";
import { COMMANDS } from "./index.ts";

const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);

test("every byte is explained, alike for any chunking, and encodes to itself", () => {
  for (const size of [1, 2, 7]) assertExplainsAnyBytes(() => new Scd558xDecoder(), COMMANDS, EVERY_BYTE, [size]);
});

test("the bytes that the datasheet leaves undefined are no command", () => {
  const undefinedBytes = EVERY_BYTE.filter(
    (byte) => (byte >= 0xa8 && byte <= 0xef && byte !== 0xc0) || byte === 0xf7 || (byte >= 0xf9 && byte <= 0xfe),
  );
  const junk = decodeAll(new Scd558xDecoder(), EVERY_BYTE).filter(({ command }) => command === undefined);
  assert.deepEqual(
    junk.map(({ offset }) => offset),
    undefinedBytes,
  );
});

test("a glyph decodes to its address and rows", () => {
  fc.assert(
    fc.property(fc.nat(7), fc.array(fc.nat(31), { minLength: 5, maxLength: 5 }), (position, rows) => {
      const bytes = wireOf(packetsOf(sender(COMMANDS)("glyph", [position, rows]), 6));
      assert.deepEqual(
        decodeAll(new Scd558xDecoder(), bytes).map(({ command, args }) => [command, ...args]),
        [["address", position], ...rows.map((columns, row) => ["row", row, columns])],
      );
    }),
    SEEDED,
  );
});

test("commands are put in words", () => {
  const found = decodeAll(new Scd558xDecoder(), "c0 f4 f6 a4 29 f8 ff f7");
  assert.equal(
    found.map(({ text }) => text).join(", "),
    "clear, brightness 20%, brightness 6.6%, address 4, row 1 .#..#, lamp-test, power-down, not a command",
  );
});

test("the target is the display that the options name", () => {
  assert.deepEqual(new Scd558xDecoder().push([0xc0])[0].target, {});
  assert.deepEqual(new Scd558xDecoder({ module: 3 }).push([0xc0])[0].target, { module: 3 });
  assertRefuses(() => new Scd558xDecoder({ module: 16 }), "value");
  assertRefuses(() => new Scd558xDecoder().push([256]), "value");
});
