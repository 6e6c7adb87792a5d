import assert from "node:assert/strict";
import { test } from "node:test";
import { createBitmap, Packets, playPackets } from "@ledwire/core";
import fc from "fast-check";
import {
  assertRefuses,
  assertRefusesCleanly,
  bitmapOf,
  bitmapRows,
  hexOf,
  noise,
  picture,
  SEEDED,
  screenRows,
} from "../../core/src/test-support.ts";
import { Scdm88Emulator } from "./emulator/index.ts";
import { Scdm88Builder } from "./index.ts";

const ARROW = picture(["...#....", "..###...", ".#####..", "#######.", ...Array(4).fill(".#####..")]);
const ARROW_HEX = ["fc 83 83 83 83 ef c7 83 01"];

test("an arrow gives the datasheet's bytes, and nothing but them", () => {
  for (const method of ["start", "full", "update", "refresh"]) {
    assert.deepEqual(
      hexOf((out) => new Scdm88Builder()[method](out, ARROW)),
      ARROW_HEX,
    );
  }
});

test("each option moves one pixel as it says", () => {
  const frame = bitmapOf(8, 8, (x, y) => x === 1 && y === 2);
  const cases = [
    [{ lineOrder: undefined }, "00 00 00 00 00 00 40 00"],
    [{ lineOrder: "in-order" }, "00 00 40 00 00 00 00 00"],
    [{ lineOrder: "reversed" }, "00 00 00 00 00 40 00 00"],
    [{ lineOrder: "halves-reversed" }, "00 40 00 00 00 00 00 00"],
    [{ lineOrder: "in-order", bitOrder: "lsb-first" }, "00 00 02 00 00 00 00 00"],
    [{ lineOrder: "in-order", scan: "columns" }, "00 20 00 00 00 00 00 00"],
  ];
  for (const [options, hex] of cases) {
    const builder = new Scdm88Builder({ polarity: "active-high", ...options });
    assert.deepEqual(
      hexOf((out) => builder.full(out, frame)),
      [`fc ${hex}`],
    );
  }
});

test("an unchanged frame sends nothing until the builder is invalidated", () => {
  const builder = new Scdm88Builder({ polarity: "active-high" });
  const update = () => hexOf((out) => builder.update(out, builder.createFrame())).length;
  assert.deepEqual([update(), update()], [1, 0]);
  builder.invalidate();
  assert.deepEqual([update(), update()], [1, 0]);
});

test("a refusal leaves the buffer and the builder as they were", () => {
  const builder = new Scdm88Builder();
  builder.start(builder.createPackets(), builder.createFrame());
  assertRefusesCleanly((out) => builder.update(out, ARROW), "room", /needs 9/, new Packets(8, 1));
  assertRefusesCleanly((out) => builder.update(out, createBitmap(9, 8)), "length", /9x8/);
  assertRefusesCleanly((out) => builder.update(out, createBitmap(8, 7)), "length", /8x7/);
  assert.deepEqual(
    hexOf((out) => builder.update(out, ARROW)),
    ARROW_HEX,
  );
});

test("an unknown option value is refused", () => {
  for (const name of ["polarity", "scan", "lineOrder", "bitOrder"]) {
    assertRefuses(() => new Scdm88Builder({ [name]: "sideways" }), "value", new RegExp(`${name} is "sideways"`));
  }
});

test("any run of frames comes out of the emulator unchanged, under every mapping", () => {
  const anyOptions = fc.record({
    polarity: fc.constantFrom("active-low", "active-high"),
    scan: fc.constantFrom("rows", "columns"),
    lineOrder: fc.constantFrom("halves-exchanged", "in-order", "reversed", "halves-reversed"),
    bitOrder: fc.constantFrom("msb-first", "lsb-first"),
  });
  const anySteps = fc.array(fc.tuple(fc.constantFrom("start", "full", "update", "refresh"), fc.nat(5)));
  fc.assert(
    fc.property(anyOptions, anySteps, (options, steps) => {
      const builder = new Scdm88Builder(options);
      const emulator = new Scdm88Emulator(options);
      let nowUs = 0;
      for (const [method, seed] of steps) {
        const out = builder.createPackets();
        builder[method](out, noise(8, 8, seed));
        nowUs = playPackets(emulator, builder.bus, out, nowUs);
        assert.deepEqual(screenRows(emulator.render()), bitmapRows(noise(8, 8, seed)));
      }
      assert.deepEqual(emulator.violations, []);
    }),
    SEEDED,
  );
});
