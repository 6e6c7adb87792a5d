import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefuses } from "../../../core/src/test-support.ts";
import { EzDisplayEmulator } from "./index.ts";
import { BYTE_US, Host, sent, textRows } from "./test-support.ts";

const REFRESH = "ATd1=()";
const FILL = "AT92=(0,0,95,7,4)";
const CIRCLE = "..###.. .#...#. #.....# #.....# #.....# .#...#. ..###..";
const DISC = "..###.. .#####. ####### ####### ####### .#####. ..###..";

for (const [frame, box, color, art] of [
  ["AT90=(1,4,94,4,4)", [1, 4, 94, 4], 4, "#".repeat(94)],
  ["AT90=(5,2,0,0,4)", [0, 0, 5, 2], 4, "##.... ..##.. ....##"],
  ["AT90=(0,3,1,0,4)", [0, 0, 1, 3], 4, ".# .# #. #."],
  ["AT90=(3,3,3,3,4)", [3, 3, 3, 3], 4, "#"],
  ["AT91=(4,3,1,1,2)", [1, 1, 4, 3], 2, "#### #..# ####"],
  ["AT91=(93,5,127,127,2)", [93, 5, 95, 7], 2, "### #.. #.."],
  ["AT92=(1,1,94,6,32)", [1, 1, 94, 6], 32, Array(6).fill("#".repeat(94)).join(" ")],
  ["AT93=(48,1,4,2)", [48, 1, 51, 4], 2, "#### #..# #..# ####"],
  ["AT94=(48,4,3,2)", [45, 1, 51, 7], 2, CIRCLE],
  ["AT95=(48,4,3,4)", [45, 1, 51, 7], 4, DISC],
  ["AT95=(0,0,3,4)", [0, 0, 3, 3], 4, "#### #### ###. ##.."],
  ["AT96=(48,1,3,4)", [45, 1, 51, 4], 4, "...#... ..#.#.. .#...#. #######"],
  ["AT97=(48,1,3,32)", [45, 1, 51, 4], 32, "...#... ..###.. .#####. #######"],
  ["AT98=(48,6,3,4)", [45, 3, 51, 6], 4, "####### .#...#. ..#.#.. ...#..."],
  ["AT99=(48,6,3,4)", [45, 3, 51, 6], 4, "####### .#####. ..###.. ...#..."],
  ["AT9a=(48,4,2,4)", [48, 2, 50, 6], 4, "..# .## #.# .## ..#"],
  ["AT9b=(48,4,2,4)", [48, 2, 50, 6], 4, "..# .## ### .## ..#"],
  ["AT9c=(48,4,2,4)", [46, 2, 48, 6], 4, "#.. ##. #.# ##. #.."],
  ["AT9d=(48,4,2,4)", [46, 2, 48, 6], 4, "#.. ##. ### ##. #.."],
  ["AT9d=(1,1,2,4)", [0, 0, 1, 2], 4, "#. ## #."],
  ["AT9e=(95,7)", [95, 7, 95, 7], 111, "#"],
  ["ATee=(48,6,96)", [48, 6, 48, 6], 96, "#"],
]) {
  test(`${frame} draws in memory, and shows after d1`, () => {
    const host = sent(frame);
    assert.deepEqual(host.box, []);
    host.send(REFRESH);
    assert.deepEqual([host.box, host.art, host.kinds], [box, art, []]);
    assert.deepEqual(new Set(host.codes), new Set([0, color]));
  });
}

test("what lies off the panel is valid and does not wrap", () => {
  const offPanel = ["AT9e=(120,32)", "AT9e=(96,0)", "AT84=(16,32,1)", "AT81=(1,0,A)", "AT80=(0,16,A)"];
  const host = sent(...offPanel, "AT94=(48,4,255,4)", "AT93=(4,4,0,4)", REFRESH);
  assert.deepEqual([host.box, host.kinds], [[], []]);
});

test("text fills 6-pixel cells, replacing what was there", () => {
  const host = sent("AT81=(0,0,ABCD1234)", "AT80=(0,1, )", "AT81=(0,14,xyz)", REFRESH);
  assert.deepEqual(host.rows(), textRows("A CD1234      xy"));
});

test("e0 and e1 use their own colour and leave the default", () => {
  const host = sent("ATef=(32)", "ATe0=(0,0,3,A)", "ATe1=(0,1,4,BC)", "AT80=(0,3,D)", REFRESH);
  assert.deepEqual(host.rows(), textRows("ABCD"));
  const cell = (column) => Math.max(...host.codes.filter((_, i) => Math.floor((i % 96) / 6) === column));
  assert.deepEqual([0, 1, 2, 3].map(cell), [3, 4, 4, 32]);
});

test("a pattern is its digit in an 8x8 cell", () => {
  const host = sent(FILL, "AT84=(5,0,7)", REFRESH);
  assert.deepEqual(
    host.rows(4, 10),
    textRows("7").map((row) => `#.${row.slice(0, 7)}#`),
  );
});

test("clear and clear-pixel use the background", () => {
  const host = sent("ATec=(11)", FILL, "AT9f=(1,0)", REFRESH, "ATd0=()");
  assert.deepEqual(host.codes.slice(0, 3), [4, 11, 4]);
  assert.deepEqual(new Set(host.send(REFRESH).codes), new Set([11]));
});

test("off, on and brightness act at once", () => {
  const host = sent(FILL, REFRESH, "ATf0=()");
  assert.deepEqual([host.box, host.rows()], [[], textRows("")]);
  host.send("ATf1=()");
  const levels = [0, 1, 2, 3].map((level) => host.send(`ATf2=(${level})`).panel.render().levels[0]);
  assert.deepEqual(levels, [63, 127, 191, 255]);
});

test("levels 0-3 give 64 colours from black to white", () => {
  const { colors, levels } = sent(Array.from({ length: 768 }, (_, i) => i & 255)).panel.render();
  assert.deepEqual(
    [0, 96, 12, 3, 32, 111, 255].map((code) => colors[code]),
    [0, 0xff0000, 0xff00, 0xff, 0x550000, 0xffffff, 0xffffff],
  );
  assert.equal(new Set(colors.filter((_, i) => (i & 0x90) === 0)).size, 64);
  assert.equal(levels.slice(0, 256).filter((level) => level === 0).length, 1);
});

test("bare text blanks the panel and starts at the left", () => {
  assert.deepEqual(sent(FILL, REFRESH, "  eForth v7.20").rows(), textRows("  eForth v7.20"));
});

test("a raw image shows at once and replaces memory", () => {
  const image = Array.from({ length: 768 }, (_, i) => i % 251);
  const host = sent(FILL, image);
  assert.deepEqual(host.codes, image);
  assert.deepEqual(host.send(REFRESH).codes, image);
  host.send("ATef=(32)", "ATec=(3)", Array(96).fill(0xa0));
  assert.deepEqual(host.codes.slice(0, 4), [32, 3, 32, 3]);
});

test("options set the pixel order of raw images", () => {
  const only = (length, index, value) => Array.from({ length }, (_, i) => (i === index ? value : 0));
  const place = (options, image) => new Host(options).send(image).box.slice(0, 2);
  for (const [options, expected] of [
    [{}, [9, 0]],
    [{ origin: "top-right" }, [86, 0]],
    [{ origin: "bottom-left" }, [9, 7]],
    [{ scan: "columns" }, [1, 1]],
    [{ scan: "columns", origin: "bottom-right" }, [94, 6]],
  ]) {
    assert.deepEqual(place(options, only(768, 9, 1)), expected);
    assert.deepEqual(place(options, only(96, 1, 0x40)), expected);
    assert.deepEqual(place({ ...options, bitOrder: "lsb-first" }, only(96, 1, 0x02)), expected);
  }
});

for (const [reveal, erase, steps, isReached] of [
  ["a0", "a4", 8, (_, y) => y >= 6],
  ["a1", "a5", 8, (_, y) => y < 2],
  ["a2", "a6", 96, (x) => x >= 94],
  ["a3", "a7", 96, (x) => x < 2],
  ["a8", "aa", 48, (x) => x >= 46 && x < 50],
  ["a9", "ab", 48, (x) => x < 2 || x >= 94],
]) {
  test(`${reveal} reveals and ${erase} erases in ${steps} steps, and the E follows`, () => {
    const host = sent(FILL);
    for (const [opcode, before, after] of [
      [reveal, 0, 4],
      [erase, 4, 0],
    ]) {
      host.put(`AT${opcode}=(20)`);
      assert.equal(Math.round(host.panel.ackAtUs - BYTE_US - host.nowUs), steps * 20_000);
      assert.deepEqual(new Set(host.wait(19_999).codes), new Set([before]));
      const partway = Array.from({ length: 768 }, (_, i) => (isReached(i % 96, Math.floor(i / 96)) ? after : before));
      assert.deepEqual(host.wait(20_001).codes, partway);
      assert.equal(host.panel.animating, true);
      assert.deepEqual(new Set(host.waitForAck().codes), new Set([after]));
      assert.equal(host.panel.animating, false);
    }
    assert.deepEqual(host.send(REFRESH).box, [0, 0, 95, 7]);
  });
}

for (const [frame, steps, afterTwo] of [
  ["ATd2=(20)", 8, [11, 7]],
  ["ATd3=(20)", 8, [11, 3]],
  ["ATd4=(20)", 96, [9, 1]],
  ["ATd5=(20)", 96, [13, 1]],
  ["ATd6=(10,1,14,3,20)", 3, [11, 2]],
  ["ATd7=(10,1,120,50,20)", 7, [11, 3]],
  ["ATd8=(10,1,14,3,20)", 5, [14, 1]],
  ["ATd9=(10,1,120,50,20)", 86, [13, 1]],
]) {
  test(`${frame} turns its area once round`, () => {
    const host = sent("AT9e=(11,1)").put(frame);
    assert.equal(Math.round(host.panel.ackAtUs - BYTE_US - host.nowUs), steps * 20_000);
    assert.deepEqual(host.wait(40_000).box, [...afterTwo, ...afterTwo]);
    assert.deepEqual(host.waitForAck().box, [11, 1, 11, 1]);
  });
}

test("an area scroll leaves the rest of the panel, and a pass may take no time", () => {
  const host = sent(FILL, "ATd6=(10,16,120,50,1)");
  assert.deepEqual(host.box, []);
  assert.deepEqual(host.put("ATd8=(10,1,14,3,0)").box, [10, 1, 14, 3]);
});

test("a power cycle keeps nothing and returns to AT mode", () => {
  const host = sent(FILL, "ATef=(3)", "ATec=(3)", "ATf2=(0)", "ATf0=()", "ATf6=(0)").put([0xa0, 20]);
  host.panel.powerCycle();
  assert.deepEqual([host.panel.mode, host.panel.ackAtUs, host.panel.animating], ["at", Infinity, false]);
  host.send("AT80=(0,1, )", "AT9e=(0,0)", REFRESH);
  assert.deepEqual([host.box, host.codes[0], host.panel.render().levels[0], host.kinds], [[0, 0, 0, 0], 111, 255, []]);
});

test("bad options and positions are refused", () => {
  for (const name of ["mode", "scan", "origin", "bitOrder", "silenceUs"]) {
    assertRefuses(() => new EzDisplayEmulator({ [name]: 0 }), "value", new RegExp(name));
  }
  assertRefuses(() => new EzDisplayEmulator().colorCodeAt(96, 0), "value");
  assertRefuses(() => new EzDisplayEmulator().receive(new Uint8Array(1), 0, 2, 0), "value");
});
