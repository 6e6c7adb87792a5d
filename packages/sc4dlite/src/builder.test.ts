import assert from "node:assert/strict";
import { test } from "node:test";
import { drawSegmentText, Packets, playPackets } from "@ledwire/core";
import fc from "fast-check";
import {
  assertRefuses,
  assertRefusesCleanly,
  hexOf,
  packetsOf,
  SEEDED,
  screenSegments,
} from "../../core/src/test-support.ts";
import { Sc4dliteEmulator } from "./emulator/index.ts";
import { encodePoints, Sc4dliteBuilder, SEGMENT_FONT } from "./index.ts";

const ALL_UIDS = Array.from({ length: 255 }, (_, i) => i + 1).filter((uid) => uid !== 30);

function show(builder, method, text) {
  const frame = builder.createFrame();
  drawSegmentText(frame, SEGMENT_FONT, text);
  return hexOf((out) => builder[method](out, frame)).join(", ");
}

const dim = (builder, level) => hexOf((out) => builder.setBrightness(out, level)).join(", ");
const segmentsOf = (byte) => [..."abcdefg."].filter((name) => byte & (0x80 >> "edcg.fba".indexOf(name))).join("");

test("start turns the separate points off before the segments; refresh does so where no point would blink", () => {
  const builder = new Sc4dliteBuilder({ uids: [7, 3] });
  assert.equal(show(builder, "start", "-12.5"), "07 63 00, 07 61 00 00 00 00, 03 63 00, 03 61 10 22 db 75");
  assert.equal(show(builder, "refresh", "-12.5"), "07 63 00, 07 61 00 00 00 00, 03 61 10 22 db 75");
});

test("an update writes only to the modules that changed", () => {
  const builder = new Sc4dliteBuilder({ uids: [7, 3] });
  assert.equal(show(builder, "update", "1"), "07 61 00 00 00 00, 03 61 00 00 00 22");
  assert.equal(show(builder, "update", "1"), "");
  assert.equal(show(builder, "update", "7"), "03 61 00 00 00 23");
  assert.equal(show(builder, "update", "1   7"), "07 61 00 00 00 22");
  assert.equal(show(builder, "full", "1   7"), "07 61 00 00 00 22, 03 61 00 00 00 23");
  builder.invalidate();
  assert.equal(show(builder, "update", "1   7"), "07 61 00 00 00 22, 03 61 00 00 00 23");
});

test("brightness toggles only when it differs from what the builder believes", () => {
  const builder = new Sc4dliteBuilder({ uids: [7, 3] });
  assert.deepEqual([dim(builder, 100), dim(builder, 50), dim(builder, 50)], ["", "07 6e, 03 6e", ""]);
  builder.invalidate();
  assert.equal(builder.dimmed, true);
  assert.deepEqual([dim(builder, 50), dim(builder, 100), builder.dimmed], ["", "07 6e, 03 6e", false]);
  const dimmed = new Sc4dliteBuilder({ dimmed: true });
  assert.deepEqual([dim(dimmed, 50), dim(dimmed, 100)], ["", "ff 6e"]);
});

test("a refusal leaves the buffer and the builder as they were", () => {
  const builder = new Sc4dliteBuilder({ uids: [1, 2] });
  show(builder, "start", "");
  const lit = builder.createFrame().fill(0x22);
  assertRefusesCleanly((out) => builder.update(out, lit), "room", /needs 12 and 2/, new Packets(11, 2));
  assertRefusesCleanly((out) => builder.start(out, lit), "room", /needs 18 and 4/, new Packets(18, 3));
  assertRefusesCleanly((out) => builder.update(out, lit.slice(1)), "length");
  assertRefusesCleanly((out) => builder.update(out, [...lit.slice(1), 256]), "value");
  assertRefusesCleanly((out) => builder.setBrightness(out, 50), "room", /needs 4/, new Packets(3, 2));
  assertRefusesCleanly((out) => builder.setBrightness(out, 75), "value", /one of 50, 100/);
  assert.equal(builder.dimmed, false);
  assert.equal(show(builder, "update", ""), "");
});

test("a chain has 1 to 254 different uids", () => {
  assert.equal(new Sc4dliteBuilder({ uids: ALL_UIDS }).width, 1016);
  for (const uids of [[], [...ALL_UIDS, 1]]) assertRefuses(() => new Sc4dliteBuilder({ uids }), "length");
  for (const uids of [[0], [30], [256], [4, 5, 4], 4]) assertRefuses(() => new Sc4dliteBuilder({ uids }), "value");
  assertRefuses(() => new Sc4dliteBuilder({ baud: 4800 }), "value", /4800/);
  assertRefuses(() => new Sc4dliteBuilder({ dimmed: "no" }), "value", /dimmed/);
});

test("start puts out points that were left on, across the longest chain", () => {
  const builder = new Sc4dliteBuilder({ uids: ALL_UIDS });
  const emulator = new Sc4dliteEmulator({ uids: ALL_UIDS });
  const points = packetsOf((out) => encodePoints(out, 15, 9));
  const nowUs = playPackets(emulator, builder.bus, points);
  assert.equal(screenSegments(emulator.render()).join(""), "....");
  const out = builder.createPackets();
  const frame = builder.createFrame().map((_, digit) => (digit * 37) & 0xf7);
  builder.start(out, frame);
  playPackets(emulator, builder.bus, out, nowUs);
  assert.deepEqual(screenSegments(emulator.render()), Array.from(frame, segmentsOf));
  assert.deepEqual(emulator.violations, []);
});

test("any run of frames and dimming comes out of the emulator unchanged", () => {
  const anyStep = fc.record({
    method: fc.constantFrom("start", "full", "update", "update", "refresh"),
    changes: fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }),
    level: fc.constantFrom(50, 100),
  });
  const anyOptions = fc.record({
    uids: fc.shuffledSubarray(ALL_UIDS, { minLength: 1, maxLength: 5 }),
    baud: fc.constantFrom(9600, 19200, 38400),
  });
  fc.assert(
    fc.property(anyOptions, fc.array(anyStep), (options, steps) => {
      const builder = new Sc4dliteBuilder(options);
      const emulator = new Sc4dliteEmulator(options);
      const frame = builder.createFrame();
      let nowUs = 0;
      for (const { method, changes, level } of steps) {
        for (const [digit, byte] of changes) frame[digit % frame.length] = byte;
        const out = packetsOf((out) => builder.setBrightness(out, level));
        builder[method](out, frame);
        nowUs = playPackets(emulator, builder.bus, out, nowUs);
        const screen = emulator.render();
        assert.deepEqual(screenSegments(screen), Array.from(frame, segmentsOf));
        assert.ok(screen.levels.every((lit) => lit === 0 || Math.abs(lit - level * 2.55) < 1));
      }
      assert.deepEqual(emulator.violations, []);
    }),
    SEEDED,
  );
});

test("a refresh of the same frame changes nothing that shows, packet by packet", () => {
  const builder = new Sc4dliteBuilder();
  const emulator = new Sc4dliteEmulator();
  const frame = Uint8Array.of(0x10, 0x22, 0xdb, 0x75);
  const out = packetsOf((out) => builder.start(out, frame));
  let nowUs = playPackets(emulator, builder.bus, out);
  out.clear();
  builder.refresh(out, frame);
  for (let i = 0; i < out.count; i++) {
    nowUs = playPackets(emulator, builder.bus, out, nowUs, i, i + 1);
    assert.deepEqual(screenSegments(emulator.render()), ["g", "bc", "abdeg.", "acdfg"]);
  }
});

test("uid in place of uids is refused", () => {
  assertRefuses(() => new Sc4dliteBuilder({ uid: 7 }), "value", /needs uids/);
});
