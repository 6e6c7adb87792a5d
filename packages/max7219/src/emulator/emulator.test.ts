import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefuses, screenRows } from "../../../core/src/test-support.ts";
import { Max7219Emulator } from "./index.ts";
import { send } from "./test-support.ts";

function litPixels(options, packet) {
  const { levels, width } = send(new Max7219Emulator({ state: "running", ...options }), packet).render();
  return [...levels.keys()].filter((at) => levels[at]).map((at) => `${at % width},${Math.floor(at / width)}`);
}

test("each wiring puts register 2, bit 2 on its own pixel", () => {
  const pixels = {
    "fc16 dr1cr0rr0": "5,1",
    "parola dr1cr1rr0": "2,1",
    dr1cr0rr1: "5,6",
    "icstation dr1cr1rr1": "2,6",
    dr0cr0rr0: "6,2",
    "generic dr0cr1rr0": "6,5",
    dr0cr0rr1: "1,2",
    dr0cr1rr1: "1,5",
    nexus: "1,4",
  };
  for (const [names, pixel] of Object.entries(pixels)) {
    for (const wiring of names.split(" ")) assert.deepEqual(litPixels({ columns: 1, wiring }, "0204"), [pixel], wiring);
  }
});

test("on the B32CDM8, D7 is row 8 and D6 to D0 are rows 1 to 7", () => {
  const pixels = ["0180", "0140", "0801"].flatMap((word) => litPixels({ columns: 1, wiring: "nexus" }, word));
  assert.deepEqual(pixels, ["0,7", "0,0", "7,6"]);
});

test("the default is four fc16 modules fed from the right", () => {
  const wall = send(new Max7219Emulator({ state: "running", columns: undefined }), "01f0 0100 0100 0103");
  assert.equal(screenRows(wall.render())[0], "####..........................##");
  assert.equal(wall.render(), wall.render());
});

test("the chain runs from its corner, and a snake turns every second row", () => {
  const cases = [
    ["top-left", false, "0,0 8,0 0,8 8,8"],
    ["top-right", false, "8,0 0,0 8,8 0,8"],
    ["bottom-left", false, "0,8 8,8 0,0 8,0"],
    ["bottom-right", false, "8,8 0,8 8,0 0,0"],
    ["top-left", true, "0,0 8,0 15,15 7,15"],
    ["bottom-right", true, "8,8 0,8 7,7 15,7"],
  ];
  const packets = [0, 1, 2, 3].map((module) => `${"0000".repeat(3 - module)}0180${"0000".repeat(module)}`);
  for (const [input, snake, expected] of cases) {
    const pixels = packets.flatMap((packet) => litPixels({ columns: 2, rows: 2, input, snake }, packet));
    assert.equal(pixels.join(" "), expected);
  }
});

test("placed modules turn clockwise and keep their own wiring", () => {
  const turned = [0, 90, 180, 270].flatMap((rotate) => litPixels({ placements: [{ x: 3, y: 1, rotate }] }, "0140"));
  assert.deepEqual(turned, ["4,1", "10,2", "9,8", "3,7"]);
  const placements = [
    { x: 9, y: 2 },
    { x: 0, y: 0, wiring: "fc16" },
  ];
  assert.deepEqual(litPixels({ placements, wiring: "parola" }, "0180 0180"), ["0,0", "16,2"]);
  const rows = screenRows(send(new Max7219Emulator({ placements }), "0f01 0f01").render());
  assert.deepEqual([rows.length, rows[0], rows[2]], [10, "########.........", "########.########"]);
});

test("refuses a wall that cannot be built", () => {
  const at = (x, y = 0) => ({ x, y });
  const cases = [
    [{ columns: 0 }, /columns is 0/],
    [{ columns: 65_537 }, /columns is 65537/],
    [{ columns: 256, rows: 257 }, /rows is 257/],
    [{ wiring: "toString" }, /wiring is "toString"/],
    [{ input: "left" }, /input is "left"/],
    [{ state: "on" }, /state is "on"/],
    [{ placements: [at(-1)] }, /x is -1/],
    [{ placements: [{ ...at(0), rotate: 45 }] }, /rotate is 45/],
    [{ placements: [at(0), at(7, 7)] }, /overlaps/],
    [{ placements: [at(10_000, 10_000)] }, /10008x10008/],
  ];
  for (const [options, message] of cases) assertRefuses(() => new Max7219Emulator(options), "value", message);
  assertRefuses(() => new Max7219Emulator({ placements: [] }), "length");
});
