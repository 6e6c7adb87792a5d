import assert from "node:assert/strict";
import { test } from "node:test";
import { Packets } from "@ledwire/core";
import fc from "fast-check";
import { assertRefuses, bytesOf, SEEDED } from "../../core/src/test-support.ts";
import { Max7219Decoder } from "./decoder.ts";
import { COMMANDS } from "./index.ts";

test("decoding returns the command, however the bytes are split", () => {
  const anyCommand = fc.constantFrom(...COMMANDS.slice(1));
  fc.assert(
    fc.property(
      anyCommand,
      fc.nat(),
      fc.option(fc.nat(2), { nil: undefined }),
      fc.nat(6),
      (command, n, module, cut) => {
        const value = n % (Number(command.parameters[0].accepts.slice(2)) + 1);
        const out = new Packets(6, 1);
        command.encode(out, [value], { modules: 3, module });
        const decoder = new Max7219Decoder({ modules: 3 });
        decoder.push(out.bytes.slice(0, cut));
        decoder.push(out.bytes.slice(cut));
        const found = decoder.endPacket().map((entry) => [entry.command, entry.args, entry.target.module]);
        assert.deepEqual(found, [[command.name, [value], module]]);
      },
    ),
    SEEDED,
  );
});

test("packets are explained one after another, junk included", () => {
  const decoder = new Max7219Decoder({ modules: 2 });
  const entries = ["0a03 0a01", "ff", "0d00 f17e", "0000 0000"].flatMap((packet) => [
    ...decoder.push(bytesOf(packet)),
    ...decoder.endPacket(),
  ]);
  assert.deepEqual(
    entries.map(({ offset, text }) => `${offset} ${text}`),
    [
      "0 intensity 1 3, from module 0 on",
      "4 a packet of 1 bytes, where a chain of 2 needs 4",
      "5 undefined register 0x0d, module 1",
      "7 digit-0 0x7e, module 0",
      "9 no-op",
    ],
  );
});

test("a number that is no byte is refused, and nothing of its chunk is kept", () => {
  const decoder = new Max7219Decoder({ modules: 1 });
  for (const bad of [256, -1, 1.5]) assertRefuses(() => decoder.push([0x0a, bad]), "value", /bytes\[1\]/);
  assert.deepEqual(decoder.endPacket(), []);
});
