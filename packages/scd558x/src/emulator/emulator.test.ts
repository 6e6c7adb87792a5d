import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefuses, bytesOf, screenRows } from "../../../core/src/test-support.ts";
import { Scd558xEmulator } from "./index.ts";

let nowUs = 0;

/** One LOAD pulse a byte, well apart. */
function load(emulator, hex, select = 0) {
  for (const byte of bytesOf(hex)) {
    nowUs += 100;
    emulator.receive(Uint8Array.of(0xf7, byte, 0xf7), 1, 2, nowUs, select);
  }
  return emulator;
}

const reset = (options) => new Scd558xEmulator({ state: "running", ...options });
const reported = (emulator) => emulator.violations.map(({ kind }) => kind).join(" ");
const litLevels = (emulator) => [...emulator.render().levels].filter(Boolean);
const DOTS_128 = `${[0, 1, 2, 3, 4].map((at) => `a${at} 1f 3f 5f 7f 9f`).join(" ")} a5 07`;

test("shows the datasheet's DISPLAYS example from power-up", () => {
  const display = load(
    new Scd558xEmulator(),
    `c0 a0 1e 31 51 71 9e a1 0e 24 44 64 8e a2 0f 30 4e 61 9e a3 1e 31 5e 70 90
     a4 10 30 50 70 9f a5 04 2a 5f 71 91 a6 11 2a 44 64 84 a7 0f 30 4e 61 9e`,
  );
  assert.deepEqual(
    screenRows(display.render()).map((row) => row.match(/.{5}/g).join(" ")),
    [
      "####. .###. .#### ####. #.... ..#.. #...# .####",
      "#...# ..#.. #.... #...# #.... .#.#. .#.#. #....",
      "#...# ..#.. .###. ####. #.... ##### ..#.. .###.",
      "#...# ..#.. ....# #.... #.... #...# ..#.. ....#",
      "####. .###. ####. #.... ##### #...# ..#.. ####.",
    ],
  );
  const { cellWidth, colors } = display.render();
  assert.deepEqual([reported(display), cellWidth, colors[0], colors[4]], ["", 5, 0xff0000, 0]);
});

test("powers up with the same random dots every time, until they are written or cleared", () => {
  const garbage = screenRows(new Scd558xEmulator().render());
  const display = load(reset(), "f8 ff");
  display.powerCycle();
  assert.deepEqual(screenRows(display.render()), garbage);
  assert.ok(litLevels(display).length > 50);
  assert.equal(screenRows(load(display, "a0 15").render())[0], `#.#.#${garbage[0].slice(5)}`);
  assert.deepEqual(litLevels(load(display, "c0")), []);
});

test("a row needs an address, a clear or a reset before it", () => {
  assert.equal(reported(load(new Scd558xEmulator(), "f1 9f")), "unset-address");
  for (const first of ["a3", "c0"]) assert.equal(reported(load(new Scd558xEmulator(), `${first} 9f`)), "");
  assert.equal(reported(load(reset(), "9f")), "");
});

test("F0 to F6 give 100, 53, 40, 27, 20, 13 and 6.6%", () => {
  const display = load(reset(), "10");
  [100, 53, 40, 27, 20, 13, 6.6].forEach((percent, step) => {
    assert.deepEqual(litLevels(load(display, `f${step}`)), [Math.round(percent * 2.55)]);
  });
});

test("lamp test lights everything at 53%, keeps the RAM and ends with a brightness word", () => {
  const display = load(reset(), "10 f8");
  assert.deepEqual(litLevels(display), Array(200).fill(135));
  assert.deepEqual([litLevels(load(display, "f2")), reported(display)], [[102], ""]);
});

test("power down is dark, takes data, and ends only with a brightness word", () => {
  const display = load(reset(), "10 ff 30 f8");
  assert.ok(display.render().colors.every((color) => color === 0));
  assert.deepEqual([litLevels(display), litLevels(load(display, "f0"))], [[], [255, 255]]);
});

test("clear selects character 0 and leaves the control word alone", () => {
  const display = load(reset(), "f2 a7 1f c0 10");
  assert.deepEqual([litLevels(display), display.render().levels[0]], [[102], 102]);
  assert.equal(litLevels(load(reset(), "f8 c0")).length, 200);
  assert.equal(litLevels(load(reset(), "ff c0 10")).length, 0);
});

test("A8-BF, C1-EF, F7 and F9-FE are undefined and do nothing", () => {
  for (let byte = 0; byte < 256; byte++) {
    const hex = byte.toString(16).padStart(2, "0");
    const defined = /^([0-9].|a[0-7]|c0|f[0-68f])$/.test(hex);
    const display = load(reset(), `10 ${hex}`);
    assert.equal(reported(display), defined ? "" : "undefined-byte", hex);
    if (!defined) assert.deepEqual(litLevels(display), [255]);
  }
});

test("128 LEDs may be lit at 100%, and 129 not even for a moment", () => {
  const display = load(reset(), `${DOTS_128} 07`);
  assert.deepEqual([litLevels(display).length, reported(display)], [128, ""]);
  assert.equal(reported(load(display, "0f 1f 00")), "too-many-leds");
  assert.match(display.violations[0].message, /129 LEDs/);
});

test("more LEDs are allowed while dimmed, powered down or in lamp test", () => {
  for (const control of ["f1", "ff", "f8"]) {
    const display = load(reset(), `${control} ${DOTS_128} 0f`);
    assert.equal(reported(display), "");
    assert.equal(reported(load(display, "f0")), "too-many-leds");
  }
});

test("the limit is for each part, and counts neither garbage nor cleared dots", () => {
  const pair = new Scd558xEmulator({ modules: 2 });
  load(load(pair, DOTS_128), DOTS_128, 1);
  assert.ok(litLevels(pair).length > 256);
  assert.equal(reported(load(pair, `c0 ${DOTS_128}`)), "");
});

test("each of 16 displays has its own select line and address", () => {
  const row = reset({ modules: 16 });
  load(load(load(row, "a7", 15), "10"), "01", 15);
  assert.deepEqual([screenRows(row.render())[0], reported(row)], [`#${".".repeat(638)}#`, ""]);
  assert.deepEqual([reported(load(row, "1f", 16)), litLevels(row).length], ["wrong-select", 2]);
});

test("a LOAD pulse carries exactly one byte", () => {
  const display = reset();
  display.receive(bytesOf("a1 1f 30"), 0, 3, 0, 0);
  display.receive(bytesOf("1f"), 0, 0, 100, 0);
  assert.deepEqual([litLevels(display).length, display.render().levels[40]], [1, 255]);
  assert.equal(reported(display), "long-packet short-packet");
});

test("loads are 600 ns apart, on a clock of 5 MHz at most, one display at a time", () => {
  const twoLoads = (clockHz, secondUs, select = 0) => {
    const pair = reset({ clockHz, modules: 2 });
    pair.receive(bytesOf("c0"), 0, 1, 1e9, 0);
    pair.receive(bytesOf("c0"), 0, 1, 1e9 + secondUs, select);
    return reported(pair);
  };
  assert.deepEqual([twoLoads(5e6, 2.2), twoLoads(5e6, 2.199)], ["", "short-pause"]);
  assert.deepEqual([twoLoads(undefined, 8.6), twoLoads(undefined, 8.599)], ["", "short-pause"]);
  assert.deepEqual([twoLoads(1e6, 8, 1), twoLoads(1e6, 7.999, 1)], ["", "overlapping-loads"]);
  assert.equal(twoLoads(5e6 + 1, 10), "fast-clock fast-clock");
});

test("refuses a cascade that cannot be built", () => {
  for (const options of [{ modules: 0 }, { modules: 17 }, { clockHz: 0 }, { state: "reset" }]) {
    assertRefuses(() => new Scd558xEmulator(options), "value", new RegExp(Object.keys(options)[0]));
  }
});
