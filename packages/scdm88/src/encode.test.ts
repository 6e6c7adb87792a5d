import assert from "node:assert/strict";
import { test } from "node:test";
import { NO_ACK } from "@ledwire/core";
import { assertNeedsExactRoom, assertRefusesCleanly, hexOf, packetsOf, sender } from "../../core/src/test-support.ts";
import { COMMANDS, encodeSaveScreen, encodeShowBitmap } from "./index.ts";

const send = sender(COMMANDS);
const ARROW = [0x83, 0x83, 0x83, 0x83, 0xef, 0xc7, 0x83, 0x01];

// The datasheet's worked examples, then each command at its limits.
const ACCEPTED = [
  ["show-character", 0x41, "fe 41"],
  ["scroll-message", "8251", "fd 38 32 35 31"],
  ["show-bitmap", ARROW, "fc 83 83 83 83 ef c7 83 01"],
  ["save-screen", 1, "f9 01"],
  ["animate-message", "SC6D", "fb 53 43 36 44"],
  ["animate-message", "SC\x016D", "fb 53 43 01 36 44"],
  ["animation", 0, "f8 00"],
  ["animation", 1, "f8 01"],
  ["animation", 2, "f8 02"],
  ["animation", 3, "f8 03"],
  ["show-character", 0, "fe 00"],
  ["show-character", 9, "fe 09"],
  ["show-character", 0x20, "fe 20"],
  ["show-character", 0x7a, "fe 7a"],
  ["show-bitmap", [0, 255, 0xfc, 0xfd, 0xfe, 0xf5, 1, 2], "fc 00 ff fc fd fe f5 01 02"],
  ["scroll-message", "\x00", "fd 00"],
  ["scroll-message", "z".repeat(20), `fd${" 7a".repeat(20)}`],
  ["animate-message", " ".repeat(20), `fb${" 20".repeat(20)}`],
  ["save-message", "\x09".repeat(20), `f5${" 09".repeat(20)}`],
  ["speed", 0x21, "fa 21"],
  ["speed", 0x29, "fa 29"],
  ["speed", 0x31, "fa 31"],
  ["speed", 0x39, "fa 39"],
  ["default-speed", 0x21, "f6 21"],
  ["default-speed", 0x39, "f6 39"],
  ["save-screen", 0, "f9 00"],
  ["save-screen", 9, "f9 09"],
  ["startup-mode", 0, "f7 00"],
  ["startup-mode", 6, "f7 06"],
];

const REFUSED = [
  ["show-character", "character", [10, 0x1f, 0x7b, 0xfe, 0x141]],
  ["show-character", "value", [-1, 1.5, "A", undefined]],
  ...["scroll-message", "animate-message", "save-message"].flatMap((name) => [
    [name, "length", ["", "A".repeat(21)]],
    [name, "character", ["A\n", "\x1f", "{", "é", "A\xfc", "Ł", "😀"]],
    [name, "value", [42, undefined]],
  ]),
  ["show-bitmap", "length", [ARROW.slice(1), [...ARROW, 0]]],
  ["show-bitmap", "value", [-1, 256, 0.5].map((last) => [...ARROW.slice(1), last])],
  ["speed", "value", [0x20, 0x22, 0x28, 0x3a, 21, Number.NaN]],
  ["default-speed", "value", [0x20, 0x3a]],
  ["save-screen", "value", [-1, 10]],
  ["animation", "value", [-1, 4]],
  ["startup-mode", "value", [-1, 7]],
];

test("each command is one burst of the datasheet's bytes, then 25 ms", () => {
  for (const [name, argument, hex] of ACCEPTED) {
    assert.deepEqual(hexOf(send(name, [argument])), [hex]);
    const { pausesUs, acks, repeatable } = packetsOf(send(name, [argument]));
    assert.deepEqual([pausesUs[0], acks[0], repeatable[0]], [25_000, NO_ACK, 1]);
    assertNeedsExactRoom(send(name, [argument]));
  }
});

test("the datasheet's way to save the arrow is two packets", () => {
  const hex = hexOf((out) => {
    encodeShowBitmap(out, Uint8Array.from(ARROW));
    encodeSaveScreen(out, 1);
  });
  assert.deepEqual(hex, ["fc 83 83 83 83 ef c7 83 01", "f9 01"]);
});

test("an argument just outside a limit is refused, and nothing is written", () => {
  for (const [name, kind, values] of REFUSED) {
    for (const value of values) assertRefusesCleanly(send(name, [value]), kind);
  }
});

test("a refusal names the value and what would work, with no control character", () => {
  assertRefusesCleanly(send("speed", [0x22]), "value", /34 \(0x22\), needs 0x21/);
  assertRefusesCleanly(send("scroll-message", ["café"]), "character", /0xe9 "é", needs 0x20-0x7A/);
  assertRefusesCleanly(send("scroll-message", ["\x1b[2J"]), "character", /0x1b, needs/);
});

test("the table has F5 to FE, and marks the four that write non-volatile memory", () => {
  const codes = (commands) => commands.map(({ code }) => code.toString(16)).join(" ");
  assert.equal(codes(COMMANDS), "fe fd fc fb fa f9 f8 f7 f6 f5");
  assert.equal(codes(COMMANDS.filter(({ persistent }) => persistent)), "f9 f7 f6 f5");
});
