import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { hexOf, packetsOf, SEEDED, wireOf } from "../../core/src/test-support.ts";
import { Scd558xBuilder } from "./index.ts";
import { afterByte, filled, frameOf, isOverloaded, litIn } from "./test-support.ts";

const RESET = { rows: filled(0), address: 0, control: 0xf0 };
const keyOf = ({ rows, address, control }) => String.fromCharCode(address, control, ...rows);
const changed = (rows, changes) => Object.assign([...rows], changes);

/**
 * Whether any run of at most `budget` bytes reaches the rows and control word without an overload. It tries every
 * address, the clear, both control words, and every row both blank and as wanted, breadth first.
 */
function isReachable(from, rows, control, budget) {
  const wrongIn = (state) => rows.filter((row, i) => row !== state.rows[i]).length;
  const redraw = 1 + rows.filter(Boolean).length;
  const seen = new Set([keyOf(from)]);
  let states = [from];
  for (let left = budget; left >= 0; left--) {
    if (states.some((state) => wrongIn(state) === 0 && state.control === control)) return true;
    states = states.flatMap((state) => {
      const writes = [0, 1, 2, 3, 4].flatMap((row) => [row << 5, (row << 5) | rows[state.address * 5 + row]]);
      const bytes = [0xc0, 0xf0, 0xf1, 0xa0, 0xa1, 0xa2, 0xa3, 0xa4, 0xa5, 0xa6, 0xa7, ...writes];
      return bytes
        .map((byte) => afterByte(state, byte))
        .filter((next) => {
          // No byte but the clear mends more than one row.
          if (Math.min(wrongIn(next), redraw) >= left || isOverloaded(next) || seen.has(keyOf(next))) return false;
          return seen.add(keyOf(next));
        });
    });
  }
  return false;
}

/** Updates through each of `frames`, and asserts that every update is safe, right, and as short as can be. */
function assertMinimal(first, frames) {
  const builder = new Scd558xBuilder();
  let state = wireOf(packetsOf((out) => builder.start(out, frameOf(first)))).reduce(afterByte, RESET);
  for (const rows of frames) {
    const before = state;
    const bytes = wireOf(packetsOf((out) => builder.update(out, frameOf(rows))));
    for (const byte of bytes) {
      state = afterByte(state, byte);
      assert.ok(!isOverloaded(state));
    }
    const control = litIn(rows) > 128 ? 0xf1 : 0xf0;
    assert.deepEqual([state.rows, state.control], [rows, control]);
    assert.equal(isReachable(before, rows, control, bytes.length), true);
    assert.equal(isReachable(before, rows, control, bytes.length - 1), false);
  }
}

function updates(first, ...frames) {
  const builder = new Scd558xBuilder();
  builder.start(builder.createPackets(), frameOf(first));
  return frames.map((rows) => hexOf((out) => builder.update(out, frameOf(rows))).join(" "));
}

const anyChanges = (indexes, maxKeys) =>
  fc.dictionary(fc.constantFrom(...indexes).map(String), fc.constantFrom(0, 0, 1, 7, 15, 31), { maxKeys });

test("no shorter run of bytes exists for sparse frames, where a clear may pay", () => {
  const anyRows = anyChanges([0, 1, 5, 6, 35, 36], 3).map((changes) => changed(filled(0), changes));
  fc.assert(fc.property(anyRows, fc.array(anyRows, { maxLength: 3 }), assertMinimal), { ...SEEDED, numRuns: 100 });
});

test("no shorter safe run of bytes exists around 128 LEDs", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 120, max: 131 }),
      fc.array(anyChanges([0, 1, 10, 30, 35, 36], 3), { maxLength: 3 }),
      (count, steps) => {
        const frames = steps.map((changes) => changed(filled(count), changes));
        assertMinimal(filled(count), frames);
      },
    ),
    { ...SEEDED, numRuns: 100 },
  );
});

test("the addressed character goes first, with no address", () => {
  const base = filled(50);
  const steps = [base, changed(base, { 36: 1 }), changed(base, { 20: 4, 36: 2 }), changed(base, { 20: 5, 36: 2 })];
  assert.deepEqual(updates(base, ...steps), ["", "21", "22 a4 04", "05"]);
});

test("the addressed character waits its turn when it would light too many LEDs", () => {
  const moved = (count) => changed(filled(count), { 0: 0, 35: 31 });
  assert.deepEqual(updates(filled(123), moved(123)), ["1f a0 00"]);
  assert.deepEqual(updates(filled(124), moved(124)), ["a0 00 a7 1f"]);
  assertMinimal(filled(124), [moved(124)]);
});

test("within a character, rows that lose light go first when that matters", () => {
  const base = changed(filled(123), { 39: 31 });
  assert.deepEqual(updates(base, changed(base, { 35: 31, 39: 0 })), ["80 1f"]);
});

test("a clear is used only when it is shorter, and it addresses character 0", () => {
  const dark = filled(0);
  assert.deepEqual(updates(filled(100), changed(dark, { 1: 3 })), ["c0 23"]);
  assert.deepEqual(updates(filled(200), dark), ["c0 f0"]);
  assert.deepEqual(updates(changed(dark, { 35: 1 }), dark), ["00"]);
});

test("the 129th LED is lit after dimming, and put out before restoring", () => {
  assert.deepEqual(updates(filled(127), filled(128), filled(129), filled(128)), ["a5 07", "f1 0f", "07 f0"]);
});
