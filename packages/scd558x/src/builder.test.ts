import assert from "node:assert/strict";
import { test } from "node:test";
import { createBitmap, Packets, playPackets } from "@ledwire/core";
import fc from "fast-check";
import {
  assertRefuses,
  assertRefusesCleanly,
  bitmapRows,
  hexOf,
  noise,
  packetsOf,
  SEEDED,
  screenRows,
  wireOf,
} from "../../core/src/test-support.ts";
import { Scd558xEmulator } from "./emulator/index.ts";
import { Scd558xBuilder } from "./index.ts";
import { afterByte, filled, frameOf, isOverloaded, litIn } from "./test-support.ts";

const PERCENTS = [100, 53, 40, 27, 20, 13, 6.6];
const anyPercent = fc.oneof(fc.constant(100), fc.constantFrom(...PERCENTS));
const anyMethod = fc.constantFrom("start", "full", "update", "update", "refresh");

/** Rows with about 128 LEDs lit, bunched so that the order of writing matters. */
const anyRows = fc
  .tuple(fc.oneof(fc.integer({ min: 120, max: 132 }), fc.nat(200)), fc.nat(39))
  .map(([count, turn]) => filled(count).map((_, i, rows) => rows[(i + turn) % 40]));

const bytesFor = (builder, method, rows) => wireOf(packetsOf((out) => builder[method](out, frameOf(rows))));

/** Plays bytes into the model, asserting that none of them leaves it overloaded. */
function play(from, bytes, check = () => {}) {
  return bytes.reduce((before, byte) => {
    const state = afterByte(before, byte);
    assert.ok(!isOverloaded(state), `${litIn(state.rows)} LEDs at 100%`);
    check(state);
    return state;
  }, from);
}

const anyState = fc.record({ rows: anyRows, address: fc.nat(7), control: fc.constantFrom(0xf0, 0xf3, 0xf8, 0xff) });

test("any run of frames comes out of the emulator unchanged, with no violation", () => {
  const anyStep = fc.tuple(anyMethod, fc.nat(), fc.constantFrom(0, 0.05, 0.6, 0.64, 0.68, 1), fc.option(anyPercent));
  const anyOptions = fc.record({
    modules: fc.constantFrom(1, 1, 2, 5, 16),
    brightness: anyPercent,
    clockHz: fc.constantFrom(undefined, 5e6),
  });
  fc.assert(
    fc.property(anyOptions, fc.array(anyStep, { maxLength: 6 }), (options, steps) => {
      const builder = new Scd558xBuilder(options);
      const emulator = new Scd558xEmulator(options);
      let nowUs = 0;
      for (const [method, seed, density, percent] of steps) {
        const frame = noise(builder.width, 5, seed, density);
        const out = builder.createPackets();
        builder[method](out, frame);
        nowUs = playPackets(emulator, builder.bus, out, nowUs);
        out.clear();
        if (seed % 5 === 0) builder.invalidate();
        if (percent !== null) builder.setBrightness(out, percent);
        nowUs = playPackets(emulator, builder.bus, out, nowUs);
        assert.deepEqual(screenRows(emulator.render()), bitmapRows(frame));
      }
      assert.deepEqual(emulator.violations, []);
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("no byte overloads a display, whatever state it was in when the builder lost track of it", () => {
  const anyStep = fc.tuple(fc.option(anyState, { freq: 2 }), fc.option(anyPercent, { freq: 2 }), anyMethod, anyRows);
  fc.assert(
    fc.property(anyState, fc.array(anyStep), (first, steps) => {
      const builder = new Scd558xBuilder();
      let state = first;
      let wanted = 100;
      for (const [lost, percent, method, rows] of steps) {
        if (lost) builder.invalidate();
        state = lost ?? state;
        if (percent) state = play(state, wireOf(packetsOf((out) => builder.setBrightness(out, percent))));
        wanted = percent ?? wanted;
        state = play(state, bytesFor(builder, method, rows));
        const dimmed = wanted === 100 && litIn(rows) > 128;
        assert.deepEqual(state.rows, rows);
        assert.deepEqual([state.control, builder.dimmed], [dimmed ? 0xf1 : 0xf0 + PERCENTS.indexOf(wanted), dimmed]);
      }
    }),
    { ...SEEDED, numRuns: 500 },
  );
});

test("a refresh changes nothing on a healthy display, and safely mends one that was reset", () => {
  fc.assert(
    fc.property(anyPercent, anyRows, fc.option(anyRows, { freq: 2 }), (brightness, rows, other) => {
      const builder = new Scd558xBuilder({ brightness });
      const reset = { rows: filled(0), address: 0, control: 0xf0 };
      const healthy = play(reset, bytesFor(builder, "start", rows));
      const bytes = bytesFor(builder, "refresh", other ?? rows);
      const after = play(healthy, bytes, (state) => {
        if (!other) assert.deepEqual([state.rows, state.control], [rows, healthy.control]);
      });
      assert.deepEqual(after.rows, other ?? rows);
      for (const upset of [reset, { ...healthy, control: 0xf0 }, { ...healthy, address: 3, control: 0xff }]) {
        assert.deepEqual(play(upset, bytes), after);
      }
    }),
    SEEDED,
  );
});

test("full sends all 48 bytes, and never a clear", () => {
  const builder = new Scd558xBuilder();
  const controls = (bytes) => [bytes.length, ...bytes.filter((byte) => byte >= 0xc0)];
  assert.deepEqual(controls(bytesFor(builder, "full", filled(9))), [50, 0xf1, 0xf0]);
  assert.deepEqual(controls(bytesFor(builder, "full", filled(9))), [48]);
});

test("each display of a cascade has its own select line, address and dimming", () => {
  const builder = new Scd558xBuilder({ modules: 3 });
  assert.deepEqual(builder.bus, { kind: "spi", clockHz: 1e6, lsbFirst: true, selectLines: 3 });
  builder.start(builder.createPackets(), frameOf([...filled(128), ...filled(128)], 3));
  const out = packetsOf((out) => builder.update(out, frameOf([...filled(128), ...filled(129), 1], 3)));
  const sent = wireOf(out).map((byte, i) => `${out.selects[i]}:${byte.toString(16)}`);
  assert.deepEqual(sent, ["1:f1", "1:a5", "1:f", "2:a0", "2:1"]);
  assert.deepEqual(
    [builder.dimmed, ...[0, 1, 2].map((module) => builder.isDimmed(module))],
    [true, false, true, false],
  );
  assert.equal(hexOf((out) => builder.setBrightness(out, 20)).join(" "), "f4 f4 f4");
  assert.equal(builder.dimmed, false);
  assert.equal(hexOf((out) => builder.setBrightness(out, 100)).join(" "), "f0 f1 f0");
  assertRefuses(() => builder.isDimmed(3), "value");
});

test("a refusal leaves the buffer and the builder as they were", () => {
  const builder = new Scd558xBuilder({ modules: 2 });
  builder.start(builder.createPackets(), builder.createFrame());
  const full = frameOf([...filled(200), ...filled(200)], 2);
  for (const method of ["start", "full", "update", "refresh"]) {
    assertRefusesCleanly((out) => builder[method](out, full), "room", /needs/, new Packets(60, 60));
    assertRefusesCleanly((out) => builder[method](out, createBitmap(40, 5)), "length", /needs 80x5/);
  }
  assertRefusesCleanly((out) => builder.setBrightness(out, 20), "room", /needs 2/, new Packets(1, 1));
  assertRefusesCleanly((out) => builder.setBrightness(out, 50), "value", /50/);
  assert.equal(builder.dimmed, false);
  builder.update(new Packets(0, 0), builder.createFrame());
  assert.equal(hexOf((out) => builder.update(out, frameOf([1], 2))).join(" "), "a0 01");
});

test("options just outside their limits are refused", () => {
  assert.equal(new Scd558xBuilder({ modules: 16, clockHz: 5_000_000 }).width, 640);
  for (const options of [{ modules: 0 }, { modules: 17 }, { clockHz: 0 }, { clockHz: 5_000_001 }, { brightness: 99 }]) {
    assertRefuses(() => new Scd558xBuilder(options), "value");
  }
});
