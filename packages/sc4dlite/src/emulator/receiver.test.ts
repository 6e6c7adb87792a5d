import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { bytesOf, SEEDED } from "../../../core/src/test-support.ts";
import { bench } from "./test-support.ts";

const LIMITS = [
  [9600, 10_000],
  [19_200, 5000],
  [38_400, 3000],
];

/** Sends two bursts with a silence between the end of the first and the start of the second. */
function withSilence(baud, first, silenceUs, second) {
  const rig = bench({ baud });
  const [before, after] = [first, second].map(bytesOf);
  rig.emulator.receive(before, 0, before.length, 500, 0);
  rig.emulator.receive(after, 0, after.length, 500 + (before.length * 10e6) / baud + silenceUs, 0);
  return [rig.text, rig.kinds];
}

test("the delay between commands runs from the last byte and depends on the baud rate", () => {
  for (const [baud, delayUs] of LIMITS) {
    assert.deepEqual(withSilence(baud, "ff 64 12 34", delayUs, "ff 63 01"), ["1234.", ""]);
    assert.deepEqual(withSilence(baud, "ff 64 12 34", delayUs - 1, "ff 63 01"), ["1234.", "short-pause"]);
  }
});

test("the delay holds between modules, and within one burst", () => {
  assert.equal(bench({ uids: [1, 2] }).send("01 6e 02 6e").kinds, "short-pause");
});

test("a silence as long as the delay drops an unfinished command", () => {
  for (const [baud, delayUs] of LIMITS) {
    assert.deepEqual(withSilence(baud, "ff 64 12", delayUs - 1, "34"), ["1234", ""]);
    assert.deepEqual(withSilence(baud, "ff 64 12", delayUs, "ff 64 56 78"), ["5678", "cut-off-command"]);
  }
  for (const burst of ["ff", "1e", "1e 1e 09 ff"]) assert.equal(bench().send(burst).kinds, "cut-off-command");
});

test("a run of junk is one violation, and the next command gets through", () => {
  const cases = [
    [["00 01 02 ff 64 12 34"], "junk"],
    [["ff 64 12 34 0d 0a"], "junk"],
    [["0d", "0a", "ff 64 12 34"], "junk junk"],
    [["ff 65 01 02", "ff 64 12 34"], "unknown-command"],
    [["ff 1e", "ff 64 12 34"], "unknown-command"],
    [["ff ff 64 12 34"], "unknown-command"],
  ];
  for (const [bursts, kinds] of cases) {
    const rig = bench().send(...bursts);
    assert.deepEqual([rig.text, rig.kinds], ["1234", kinds], String(bursts));
  }
});

test("data for another uid is never taken for a command", () => {
  const rig = bench().send("01 61 ff 63 0f 00");
  assert.deepEqual([rig.text, rig.kinds], ["____", "unknown-uid"]);
});

test("a power cycle forgets an unfinished command", () => {
  const rig = bench();
  rig.emulator.receive(bytesOf("ff 61 00"), 0, 3, 0, 0);
  assert.deepEqual([rig.powerCycle().send("ff 64 12 34").text, rig.kinds], ["1234", ""]);
});

test("a serial line has no select lines", () => {
  const rig = bench();
  rig.emulator.receive(bytesOf("ff 6e"), 0, 2, 0, 1);
  assert.equal(rig.kinds, "wrong-select");
});

test("any bytes give the same picture and violations however they are chunked", () => {
  const likely = fc.constantFrom(...bytesOf("ff ff ff 1e 61 62 63 64 66 67 6e 72 73 00 08 24"));
  const stream = fc.array(fc.tuple(fc.oneof(likely, likely, fc.nat(255)), fc.boolean()), { size: "medium" });
  const property = fc.property(stream, (items) => {
    const bytes = Uint8Array.from(items, ([byte]) => byte);
    const [whole, chunked] = [bench().emulator, bench().emulator];
    whole.receive(bytes, 0, bytes.length, 0, 0);
    let start = 0;
    items.forEach(([, cut], at) => {
      if (!cut && at < items.length - 1) return;
      chunked.receive(bytes, start, at + 1, 0, 0);
      start = at + 1;
    });
    for (const emulator of [whole, chunked]) emulator.advance(1e6);
    assert.deepEqual([chunked.render(), chunked.violations], [whole.render(), whole.violations]);
  });
  fc.assert(property, SEEDED);
});
