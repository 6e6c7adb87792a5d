import assert from "node:assert/strict";
import { test } from "node:test";
import { Packets, packetsToHex } from "@ledwire/core";
import { assertRefuses } from "../../core/src/test-support.ts";
import * as max from "./index.ts";

function hex(encode, ...args) {
  const out = new Packets(16, 1);
  encode(out, ...args);
  return packetsToHex(out).join();
}

test("each register has the datasheet's address", () => {
  assert.equal(hex(max.encodeNoOp, 2), "00 00 00 00");
  assert.equal(hex(max.encodeDigit, 1, 0, 0x7e), "01 7e");
  assert.equal(hex(max.encodeDigit, 1, 7, 255), "08 ff");
  assert.equal(hex(max.encodeDecodeMode, 1, 0), "09 00");
  assert.equal(hex(max.encodeIntensity, 1, 15), "0a 0f");
  assert.equal(hex(max.encodeScanLimit, 1, 7), "0b 07");
  assert.equal(hex(max.encodePower, 1, false), "0c 00");
  assert.equal(hex(max.encodeDisplayTest, 1, true), "0f 01");
});

test("the farthest module's word goes first", () => {
  assert.equal(hex(max.encodeIntensity, 3, 8), "0a 08 0a 08 0a 08");
  assert.equal(hex(max.encodeIntensity, 3, 8, 0), "00 00 00 00 0a 08");
  assert.equal(hex(max.encodeIntensity, 3, [1, 2, 3]), "0a 03 0a 02 0a 01");
  assert.equal(hex(max.encodeWords, [0x0a, 0x01], [5, 0xff]), "01 ff 0a 05");
});

test("nothing is clamped or masked, and a refusal writes nothing", () => {
  const out = new Packets(4, 1);
  for (const [kind, message, encode, ...args] of [
    ["value", /16, needs a whole number from 0 to 15/, max.encodeIntensity, 2, 16],
    ["value", /-1/, max.encodeIntensity, 2, -1],
    ["value", /value\[1\] is 0.5/, max.encodeIntensity, 2, [1, 0.5]],
    ["value", /NaN/, max.encodeDigit, 2, 0, Number.NaN],
    ["value", /256/, max.encodeDigit, 2, 0, 256],
    ["value", /digit is 8/, max.encodeDigit, 2, 8, 0],
    ["value", /8, needs a whole number from 0 to 7/, max.encodeScanLimit, 2, 8],
    ["value", /on is 1/, max.encodePower, 2, 1],
    ["value", /register is 13/, max.encodeRegister, 2, 13, 0],
    ["value", /module is 2/, max.encodeIntensity, 2, 1, 2],
    ["value", /one value/, max.encodeIntensity, 2, [1, 2], 0],
    ["value", /value is 2/, max.encodeWords, [1, 0x0c], [0, 2]],
    ["length", /3 values, needs 2/, max.encodeIntensity, 2, [1, 2, 3]],
    ["room", /4 bytes and 1 packets free, needs 6 and 1/, max.encodeNoOp, 3],
  ]) {
    assertRefuses(() => encode(out, ...args), kind, message);
  }
  assert.deepEqual([out.count, out.length, ...out.bytes], [0, 0, 0, 0, 0, 0]);
});
