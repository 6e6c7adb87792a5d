import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import {
  assertExplainsAnyBytes,
  assertRefuses,
  decodeAll,
  outline,
  packetsOf,
  SEEDED,
  sender,
  wireOf,
} from "../../core/src/test-support.ts";
import { Scdm88Decoder } from "./decoder.ts";
import { COMMANDS } from "./index.ts";

const send = sender(COMMANDS);
const decode = (capture, options = {}) => decodeAll(new Scdm88Decoder(options), capture);

const anyCode = fc.oneof(fc.nat(9), fc.integer({ min: 0x20, max: 0x7a }));
const anyText = fc.array(anyCode, { minLength: 1, maxLength: 20, size: "max" }).map((c) => String.fromCharCode(...c));
const anyByte = fc.oneof(fc.nat(255), fc.integer({ min: 0xf5, max: 0xfe }), anyCode);
const anyCommand = fc.oneof(
  fc.tuple(fc.constant("show-character"), anyCode),
  fc.tuple(fc.constantFrom("scroll-message", "animate-message", "save-message"), anyText),
  fc.tuple(fc.constant("show-bitmap"), fc.array(anyByte, { minLength: 8, maxLength: 8 })),
  fc.tuple(fc.constantFrom("speed", "default-speed"), fc.constantFrom(0x21, 0x29, 0x31, 0x39)),
  fc.tuple(fc.constant("save-screen"), fc.nat(9)),
  fc.tuple(fc.constant("animation"), fc.nat(3)),
  fc.tuple(fc.constant("startup-mode"), fc.nat(6)),
);
const bytesFor = (commands) => commands.flatMap(([name, argument]) => wireOf(packetsOf(send(name, [argument]), 21)));
const commandsIn = (found) => found.map(({ command, args }) => [command, ...args]);

test("any run of commands decodes to itself with no silences", () => {
  fc.assert(
    fc.property(fc.array(anyCommand), (commands) => {
      assert.deepEqual(commandsIn(decode(bytesFor(commands))), commands);
    }),
    SEEDED,
  );
});

test("any bytes are explained alike however they are chunked", () => {
  const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
  fc.assert(
    fc.property(fc.array(anyByte, { maxLength: 80, size: "max" }), sizes, (bytes, chunks) => {
      assertExplainsAnyBytes(() => new Scdm88Decoder(), COMMANDS, bytes, chunks);
    }),
    SEEDED,
  );
});

test("a command is found after any junk that does not open a bitmap", () => {
  fc.assert(
    fc.property(fc.array(anyByte.filter((byte) => byte !== 0xfc)), anyCommand, (junk, command) => {
      assert.deepEqual(commandsIn(decode([...junk, ...bytesFor([command])])).pop(), command);
    }),
    SEEDED,
  );
});

test("a silence ends a message, and a bitmap that was cut short", () => {
  const decoder = new Scdm88Decoder();
  const found = ["fd 41", "42", "fc 01 02", "fe 41"].flatMap((burst) => decodeAll(decoder, burst));
  assert.deepEqual(outline(found), ["scroll-message: fd 41", "?: 42", "?: fc 01 02", "show-character: fe 41"]);
  assert.equal(found[3].offset, 6);
});

test("a message ends after 20 characters or at a byte that is none", () => {
  const full = `fd${" 41".repeat(20)}`;
  assert.deepEqual(outline(decode(`${full} 42`)), [`scroll-message: ${full}`, "?: 42"]);
  assert.deepEqual(outline(decode("fd 41 0d 0a f8 00")), ["scroll-message: fd 41", "?: 0d 0a", "animation: f8 00"]);
});

test("commands and faults are put in words", () => {
  assert.deepEqual(
    decode("fb 53 43 01 36 44 fe 41 fe 03 fa 29 f7 06 f8 04 f9 fd").map(({ text }) => text),
    [
      'animate-message "SC" 0x01 "6D"',
      'show-character "A"',
      "show-character 0x03",
      "speed 0x29",
      "startup-mode 6",
      "Cannot play animation: animation is 4, needs a whole number from 0 to 3",
      "save-screen, cut short: it has no page",
      "scroll-message, cut short: it has no message",
    ],
  );
});

test("a bitmap is drawn as the options read it", () => {
  const arrow = "fc 83 83 83 83 ef c7 83 01";
  assert.match(decode(arrow)[0].text, /^show-bitmap \.\.\.#\.{4} \.\.###\.{3} \S+ #{7}\. /);
  assert.match(decode(arrow, { polarity: "active-high", lineOrder: "in-order" })[0].text, /^show-bitmap #\.{5}## /);
});

test("a number that is no byte is refused", () => {
  assertRefuses(() => new Scdm88Decoder().push([0xfe, 256]), "value", /256/);
});
