import assert from "node:assert/strict";
import { test } from "node:test";
import { assertNeedsExactRoom, assertRefusesCleanly, hexOf, packetsOf, sender } from "../../core/src/test-support.ts";
import {
  COMMANDS,
  drawGlyph,
  encodeBrightness,
  encodeCharacter,
  encodeClear,
  encodeGlyph,
  SCD558X_GLYPHS,
  Scd558xBuilder,
} from "./index.ts";

const send = sender(COMMANDS);

// The datasheet's table "Data contents for the word Displays", with 100% as its optional step B.
const DISPLAYS =
  "c0 f0 a0 1e 31 51 71 9e a1 0e 24 44 64 8e a2 0f 30 4e 61 9e a3 1e 31 5e 70 90 " +
  "a4 10 30 50 70 9f a5 04 2a 5f 71 91 a6 11 2a 44 64 84 a7 0f 30 4e 61 9e";

const ACCEPTED = [
  ["address", [0], "a0"],
  ["address", [7], "a7"],
  ["row", [0, 0], "00"],
  ["row", [0, 31], "1f"],
  ["row", [1, 17], "31"],
  ["row", [4, 0], "80"],
  ["row", [4, 31], "9f"],
  ...[100, 53, 40, 27, 20, 13, 6.6].map((percent, i) => ["brightness", [percent], `f${i}`]),
  ["lamp-test", [], "f8"],
  ["power-down", [], "ff"],
  ["clear", [], "c0"],
  ["character", [0, 0x44], "a0 1e 29 49 69 9e"],
  ["character", [7, 0x3a9], "a7 0e 31 51 6a 9b"],
  ["glyph", [0, [0x1e, 0x11, 0x11, 0x11, 0x1e]], "a0 1e 31 51 71 9e"],
  ["glyph", [7, [0, 31, 0, 31, 0]], "a7 00 3f 40 7f 80"],
];

const REFUSED = [
  ["address", "value", [-1], [8], [0.5], [undefined]],
  ["address", "length", []],
  ["row", "value", [-1, 0], [5, 0], [0, -1], [0, 32]],
  ["brightness", "value", [0], [6], [7], [50], [101]],
  ["character", "value", [-1, 0x41], [8, 0x41], [0, -1], [0, "A"]],
  ["character", "character", [0, 0x1f], [0, 0x7f], [0, 0x1f600]],
  ["glyph", "value", [8, [0, 0, 0, 0, 0]], [0, [0, 0, 0, 0, 32]], [0, [-1, 0, 0, 0, 0]]],
  ["glyph", "length", [0, [0, 0, 0, 0]], [0, [0, 0, 0, 0, 0, 0]]],
];

test("each byte is a packet of its own, on its display's select line, with a pause of 1 us", () => {
  for (const [name, args, hex] of ACCEPTED) {
    assert.deepEqual(hexOf(send(name, args)), hex.split(" "));
    const { count, selects, pausesUs } = packetsOf(send(name, args, { module: 15 }));
    for (let i = 0; i < count; i++) assert.deepEqual([selects[i], pausesUs[i]], [15, 1]);
    assertNeedsExactRoom(send(name, args));
  }
});

test("an argument just outside a limit is refused, and nothing is written", () => {
  for (const [name, kind, ...lists] of REFUSED) {
    for (const args of lists) assertRefusesCleanly(send(name, args), kind);
  }
});

test("a display outside the cascade is refused", () => {
  for (const [name, args] of ACCEPTED) {
    assert.equal(packetsOf(send(name, args, { module: 1, modules: 2 })).selects[0], 1);
    for (const target of [{ module: -1 }, { module: 16 }, { module: 2, modules: 2 }, { modules: 17 }]) {
      assertRefusesCleanly(send(name, args, target), "value", /modules? is/);
    }
  }
  assertRefusesCleanly((out) => encodeClear(out, 16), "value", /module is 16/);
  assertRefusesCleanly((out) => encodeCharacter(out, 0, 0x41, 16), "value", /module is 16/);
});

test("the encoders give the datasheet's DISPLAYS", () => {
  const hex = hexOf((out) => {
    encodeClear(out);
    encodeBrightness(out, 100);
    encodeGlyph(out, 0, SCD558X_GLYPHS["capital-d-2"]);
    for (const [i, letter] of [..."ISPLAYS"].entries()) encodeCharacter(out, i + 1, letter.charCodeAt(0));
  });
  assert.equal(hex.join(" "), DISPLAYS);
});

test("the builder's start gives the datasheet's DISPLAYS", () => {
  const builder = new Scd558xBuilder();
  const frame = builder.createFrame();
  for (const [i, letter] of ["d-2", ..."isplays"].entries()) drawGlyph(frame, i, SCD558X_GLYPHS[`capital-${letter}`]);
  assert.equal(hexOf((out) => builder.start(out, frame)).join(" "), DISPLAYS);
});
