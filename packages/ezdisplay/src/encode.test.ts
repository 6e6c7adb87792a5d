import assert from "node:assert/strict";
import { test } from "node:test";
import { Packets, packetsToHex } from "@ledwire/core";
import fc from "fast-check";
import { assertRefuses, SEEDED, wireOf } from "../../core/src/test-support.ts";
import * as ez from "./index.ts";
import {
  anyArguments,
  anyText,
  ascii,
  commandNamed,
  createPanel,
  durationUs,
  encoded,
  MODES,
  namesIn,
  textsIn,
  written,
} from "./test-support.ts";

// The datasheet's example for each opcode, and the same arguments in the order of its HEX column.
const EXAMPLES = [
  ["AT80=(0,0,A)", "80 00 00 41", "character", ez.encodeCharacter, 0, 0, 65],
  ["AT81=(0,0,ABCD1234)", "81 00 00 41 42 43 44 31 32 33 34", "string", ez.encodeString, 0, 0, "ABCD1234"],
  ["AT84=(16,32,1)", "84 10 20 01", "pattern", ez.encodePattern, 16, 32, 1],
  ["AT90=(1,4,94,4,4)", "90 01 04 5e 04 04", "line", ez.encodeLine, 1, 4, 94, 4, 4],
  ["AT91=(0,0,95,7,2)", "91 00 00 5f 07 02", "rectangle", ez.encodeRectangle, 0, 0, 95, 7, 2],
  ["AT92=(1,1,94,6,32)", "92 01 01 5e 06 20", "filled-rectangle", ez.encodeFilledRectangle, 1, 1, 94, 6, 32],
  ["AT93=(48,1,4,2)", "93 30 01 04 02", "square", ez.encodeSquare, 48, 1, 4, 2],
  ["AT94=(48,4,3,2)", "94 30 04 03 02", "circle", ez.encodeCircle, 48, 4, 3, 2],
  ["AT95=(48,4,3,4)", "95 30 04 03 04", "filled-circle", ez.encodeFilledCircle, 48, 4, 3, 4],
  ["AT96=(48,1,3,4)", "96 30 01 03 04", "triangle-up", ez.encodeTriangle, "up", 48, 1, 3, 4],
  ["AT97=(48,1,3,32)", "97 30 01 03 20", "filled-triangle-up", ez.encodeFilledTriangle, "up", 48, 1, 3, 32],
  ["AT98=(48,6,3,4)", "98 30 06 03 04", "triangle-down", ez.encodeTriangle, "down", 48, 6, 3, 4],
  ["AT99=(48,6,3,4)", "99 30 06 03 04", "filled-triangle-down", ez.encodeFilledTriangle, "down", 48, 6, 3, 4],
  ["AT9a=(48,4,2,4)", "9a 30 04 02 04", "triangle-left", ez.encodeTriangle, "left", 48, 4, 2, 4],
  ["AT9b=(48,4,2,4)", "9b 30 04 02 04", "filled-triangle-left", ez.encodeFilledTriangle, "left", 48, 4, 2, 4],
  ["AT9c=(48,4,2,4)", "9c 30 04 02 04", "triangle-right", ez.encodeTriangle, "right", 48, 4, 2, 4],
  ["AT9d=(48,4,2,4)", "9d 30 04 02 04", "filled-triangle-right", ez.encodeFilledTriangle, "right", 48, 4, 2, 4],
  ["AT9e=(120,32)", "9e 78 20", "set-pixel", ez.encodeSetPixel, 120, 32],
  ["AT9f=(120,32)", "9f 78 20", "clear-pixel", ez.encodeClearPixel, 120, 32],
  ["ATa0=(20)", "a0 14", "reveal-up", ez.encodeReveal, "up", 20],
  ["ATa1=(20)", "a1 14", "reveal-down", ez.encodeReveal, "down", 20],
  ["ATa2=(20)", "a2 14", "reveal-left", ez.encodeReveal, "left", 20],
  ["ATa3=(20)", "a3 14", "reveal-right", ez.encodeReveal, "right", 20],
  ["ATa4=(20)", "a4 14", "erase-up", ez.encodeErase, "up", 20],
  ["ATa5=(20)", "a5 14", "erase-down", ez.encodeErase, "down", 20],
  ["ATa6=(20)", "a6 14", "erase-left", ez.encodeErase, "left", 20],
  ["ATa7=(20)", "a7 14", "erase-right", ez.encodeErase, "right", 20],
  ["ATa8=(20)", "a8 14", "reveal-inside-out", ez.encodeReveal, "inside-out", 20],
  ["ATa9=(20)", "a9 14", "reveal-outside-in", ez.encodeReveal, "outside-in", 20],
  ["ATaa=(20)", "aa 14", "erase-inside-out", ez.encodeErase, "inside-out", 20],
  ["ATab=(20)", "ab 14", "erase-outside-in", ez.encodeErase, "outside-in", 20],
  ["ATd0=()", "d0", "clear", ez.encodeClear],
  ["ATd1=()", "d1", "refresh", ez.encodeRefresh],
  ["ATd2=(20)", "d2 14", "scroll-up", ez.encodeScroll, "up", 20],
  ["ATd3=(20)", "d3 14", "scroll-down", ez.encodeScroll, "down", 20],
  ["ATd4=(20)", "d4 14", "scroll-left", ez.encodeScroll, "left", 20],
  ["ATd5=(20)", "d5 14", "scroll-right", ez.encodeScroll, "right", 20],
  ["ATd6=(10,16,120,50,1)", "d6 0a 10 78 32 01", "scroll-area-up", ez.encodeScrollArea, "up", 10, 16, 120, 50, 1],
  ["ATd7=(10,16,120,50,1)", "d7 0a 10 78 32 01", "scroll-area-down", ez.encodeScrollArea, "down", 10, 16, 120, 50, 1],
  ["ATd8=(10,16,120,50,1)", "d8 0a 10 78 32 01", "scroll-area-left", ez.encodeScrollArea, "left", 10, 16, 120, 50, 1],
  ["ATd9=(10,16,120,50,1)", "d9 0a 10 78 32 01", "scroll-area-right", ez.encodeScrollArea, "right", 10, 16, 120, 50, 1],
  ["ATe0=(0,0,3,A)", "e0 00 00 03 41", "color-character", ez.encodeColorCharacter, 0, 0, 3, 65],
  [
    "ATe1=(0,0,3,ABCD1234)",
    "e1 00 00 03 41 42 43 44 31 32 33 34",
    "color-string",
    ez.encodeColorString,
    0,
    0,
    3,
    "ABCD1234",
  ],
  ["ATec=(11)", "ec 0b", "background", ez.encodeBackground, 11],
  ["ATee=(48,6,96)", "ee 30 06 60", "color-pixel", ez.encodeColorPixel, 48, 6, 96],
  ["ATef=(32)", "ef 20", "color", ez.encodeColor, 32],
  ["ATf0=()", "f0", "off", ez.encodeOff],
  ["ATf1=()", "f1", "on", ez.encodeOn],
  ["ATf2=(3)", "f2 03", "brightness", ez.encodeBrightness, 3],
  ["ATf6=(0)", "f6 00", "mode", ez.encodeMode, "hex"],
  ["ATf7=(0)", "f7 00", "display-mode", ez.encodeDisplayMode, 0],
];

const tableArguments = (name, args) =>
  name === "mode" ? [0] : args.slice(args.length - commandNamed(name).parameters.length);

test("every worked example comes out byte for byte, in both forms, typed and through the table", () => {
  for (const [at, hex, name, encode, ...args] of EXAMPLES) {
    assert.deepEqual(textsIn(written((out) => encode(out, ...args))), [at]);
    assert.deepEqual(packetsToHex(written((out) => encode(out, ...args, { mode: "hex" }))), [hex]);
    assert.deepEqual(textsIn(encoded(name, tableArguments(name, args))), [at]);
    assert.deepEqual(packetsToHex(encoded(name, tableArguments(name, args), { mode: "hex" })), [hex]);
  }
  assert.equal(EXAMPLES.length, 51);
  assert.deepEqual(
    ez.COMMANDS.map(({ name, code }) => [name, code]),
    [
      ...EXAMPLES.map(([, hex, name]) => [name, Number.parseInt(hex, 16)]),
      ["mono-image", undefined],
      ["color-image", undefined],
      ["text", undefined],
    ],
  );
});

test("each command waits for E and 2 ms; animations and the mode switch are not repeatable", () => {
  for (const [, hex, , encode, ...args] of EXAMPLES) {
    for (const mode of MODES) {
      const out = written((packets) => encode(packets, ...args, { mode }));
      const animates = /^(a.|d[2-9])/.test(hex);
      assert.deepEqual(
        [out.acks[0], out.pausesUs[0], out.repeatable[0]],
        [0x45, 2000, animates || hex === "f6 00" ? 0 : 1],
        hex,
      );
      assert.equal(ez.maxAnimationMs(out, 0), animates ? args.at(-1) * 256 : 0, hex);
    }
  }
  assert.equal(ez.maxAnimationMs(encoded("scroll-left", [255]), 0), 255 * 256);
  assert.equal(ez.maxAnimationMs(encoded("mode", [1]), 0), 0);
});

test("the field preset waits longer after a colour, and after strings", () => {
  const pause = (name, ...args) => encoded(name, args, { pauses: ez.FIELD_PAUSES }).pausesUs[0];
  assert.deepEqual(
    [pause("clear"), pause("character", 0, 0, 65), pause("mono-image", Array(96).fill(0)), pause("color", 1)],
    [3000, 3000, 3000, 10000],
  );
  assert.deepEqual(
    [pause("string", 0, 0, "a"), pause("color-string", 0, 0, 1, "a"), pause("text", "a")],
    [310000, 310000, 310000],
  );
});

test("every byte is written in decimal", () => {
  for (let byte = 0; byte < 256; byte++) assert.deepEqual(textsIn(encoded("color", [byte])), [`ATef=(${byte})`]);
});

function assertRefusesCleanly(write, kind, out = new Packets(2000, 40)) {
  assertRefuses(() => write(out), kind);
  assert.deepEqual([out.length, out.count, out.bytes.some((byte) => byte !== 0)], [0, 0, false]);
}

test("every argument is taken just inside its limits, and refused just outside", () => {
  const maxima = { pattern: 9, level: 3, mode: 1 };
  for (const command of ez.COMMANDS) {
    const size = command.name === "mono-image" ? 96 : 768;
    const limits = command.parameters.map(({ name, kind }) => {
      const max = maxima[name] ?? 255;
      return {
        number: { good: [0, max], value: [-1, max + 1, 0.5, Number.NaN, "1", undefined] },
        character: { good: [0x20, 0x7f], character: [0x1f, 0x80, 0x1f600], value: [65.5, "A"] },
        text: {
          good: [" ", "\x7f".repeat(16)],
          length: ["", "a".repeat(17)],
          character: ["a\x1f", "\x80", "a\n", "😀"],
          value: [7],
        },
        bytes: {
          good: [Array(size).fill(0), Array(size).fill(255)],
          length: [Array(size - 1).fill(0), Array(size + 1).fill(0)],
          value: [Array(size).fill(256), Array(size).fill(-1)],
        },
      }[kind];
    });
    const base = limits.map(({ good }) => good[0]);
    for (const mode of MODES) {
      const send = (args) => (out) => command.encode(out, args, { mode });
      limits.forEach(({ good, ...bad }, i) => {
        for (const value of good) assert.equal(written(send(base.with(i, value))).count, 1);
        for (const [kind, values] of Object.entries(bad)) {
          for (const value of values) assertRefusesCleanly(send(base.with(i, value)), kind);
        }
      });
      assertRefusesCleanly(send([...base, 0]), "length");
    }
  }
});

test("a bad direction, mode or pause is refused", () => {
  const pauses = (commandUs) => ({ pauses: { ...ez.DATASHEET_PAUSES, commandUs } });
  assertRefusesCleanly((out) => ez.encodeScroll(out, "inside-out", 1), "value");
  assertRefusesCleanly((out) => ez.encodeReveal(out, "in", 1), "value");
  assertRefusesCleanly((out) => ez.encodeMode(out, "HEX"), "value");
  assertRefusesCleanly((out) => ez.encodeClear(out, { mode: "binary" }), "value");
  for (const us of [-1, 1_000_001]) assertRefusesCleanly((out) => ez.encodeClear(out, pauses(us)), "value");
  for (const us of [0, 1_000_000]) assert.equal(encoded("clear", [], pauses(us)).pausesUs[0], us);
});

function assertNeedsExactRoom(write) {
  const { length, count } = written(write);
  write(new Packets(length, count));
  assertRefusesCleanly(write, "room", new Packets(length - 1, count));
  assertRefusesCleanly(write, "room", new Packets(length, count - 1));
}

test("every encoder asks for exactly the room it uses", () => {
  for (const mode of MODES) {
    for (const command of ez.COMMANDS) {
      for (const args of fc.sample(anyArguments(command, mode), { ...SEEDED, numRuns: 8 })) {
        assertNeedsExactRoom((out) => command.encode(out, args, { mode }));
      }
    }
    for (const text of ["plain", "a,(b)"])
      assertNeedsExactRoom((out) => ez.encodeSafeString(out, 0, 0, text, { mode }));
  }
});

test("AT mode refuses its own delimiters in text, and HEX mode takes them", () => {
  for (const delimiter of "(),") {
    const code = delimiter.charCodeAt(0);
    const text = `a${delimiter}b`;
    const calls = {
      character: [0, 0, code],
      "color-character": [0, 0, 1, code],
      string: [0, 0, text],
      "color-string": [0, 0, 1, text],
      text: [text],
    };
    for (const [name, args] of Object.entries(calls)) {
      assertRefusesCleanly((out) => commandNamed(name).encode(out, args, {}), "character");
      assert.ok(wireOf(encoded(name, args, { mode: "hex" })).includes(code));
    }
  }
});

test("bare text and images that spell a command are refused in either mode", () => {
  const image = (size, at, bytes) => Array.from({ length: size }, (_, i) => bytes[i - at] ?? 0);
  for (const mode of MODES) {
    for (const text of ["ATd0=()", "atF0=(", "x aT81=(0"])
      assertRefusesCleanly((out) => ez.encodeText(out, text, { mode }), "character");
    assert.deepEqual(textsIn(encoded("text", ["ATTENTION"], { mode })), ["ATTENTION"]);
    for (const [size, encode] of [
      [96, ez.encodeMonoImage],
      [768, ez.encodeColorImage],
    ]) {
      for (const at of [0, 1, size - 6])
        assertRefusesCleanly((out) => encode(out, image(size, at, ascii("ATd0=(")), { mode }), "value");
      const nearMiss = image(size, 0, ascii("ATg0=("));
      assert.deepEqual(wireOf(written((out) => encode(out, nearMiss, { mode }))), nearMiss);
    }
  }
  const opcodes = EXAMPLES.map(([, hex]) => Number.parseInt(hex, 16));
  for (let first = 0; first < 256; first++) {
    const send = (mode) => (out) => ez.encodeMonoImage(out, image(96, 0, [first, 0xd0]), { mode });
    assert.equal(written(send("at")).length, 96);
    if (opcodes.includes(first)) assertRefusesCleanly(send("hex"), "value");
    else assert.equal(written(send("hex")).length, 96);
  }
});

test("a safe string goes by way of HEX characters when AT mode cannot carry it", () => {
  const safe = (text, mode) => written((out) => ez.encodeSafeString(out, 0, 2, text, { mode }));
  assert.deepEqual(textsIn(safe("Hi", "at")), ["AT81=(0,2,Hi)"]);
  assert.deepEqual(textsIn(safe(":)", "at")), ["ATf6=(0)", "\x80\x00\x02:", "\x80\x00\x03)", "\xf6\x01"]);
  assert.deepEqual(packetsToHex(safe(":)", "hex")), ["80 00 02 3a", "80 00 03 29"]);
  assert.equal(written((out) => ez.encodeSafeString(out, 0, 254, ":)")).count, 4);
  assertRefusesCleanly((out) => ez.encodeSafeString(out, 0, 255, ":)"), "value");
  assertRefusesCleanly((out) => ez.encodeSafeString(out, 256, 0, ":)"), "value");
  assertRefusesCleanly((out) => ez.encodeSafeString(out, 0, 0, ":)\xd0"), "character");
});

test("any safe string shows what a HEX string shows, and leaves the mode as it was", () => {
  const shown = (mode, encode, text) => {
    const out = written((packets) => {
      encode(packets, 0, 0, text, { mode });
      ez.encodeRefresh(packets, { mode });
    });
    assert.equal(namesIn(out, mode).at(-1), "refresh");
    const panel = createPanel({ mode });
    panel.play(out);
    return panel.picture().join();
  };
  const anyMessage = fc.oneof(anyText("hex"), fc.constantFrom("a)ATf0=()", "ATd0=()", "1,2", ")"));
  fc.assert(
    fc.property(anyMessage, fc.constantFrom(...MODES), (text, mode) => {
      assert.equal(shown(mode, ez.encodeSafeString, text), shown("hex", ez.encodeString, text));
    }),
    SEEDED,
  );
});

test("RGB goes to the nearest of four levels a channel", () => {
  for (let value = 0; value < 256; value++) {
    const level = Math.round(value / 85);
    assert.deepEqual(
      [ez.colorFromRgb(value, 0, 0), ez.colorFromRgb(0, value, 0), ez.colorFromRgb(0, 0, value)],
      [level * 32, level * 4, level],
    );
  }
  assert.deepEqual([ez.colorFromRgb(255, 255, 255), ez.colorFromRgb(255, 255, 0)], [ez.COLORS.white, ez.COLORS.yellow]);
  assert.equal(commandNamed("line").parameters[4].names.white, 111);
  for (const value of [-1, 256, 0.5]) assertRefuses(() => ez.colorFromRgb(0, value, 0), "value", /green/);
});

test("the emulator takes every command, and acknowledges it within its longest animation", () => {
  for (const mode of MODES) {
    for (const command of ez.COMMANDS) {
      for (const args of fc.sample(anyArguments(command, mode), { ...SEEDED, numRuns: 5 })) {
        const out = encoded(command.name, args, { mode });
        const endUs = createPanel({ mode }).play(out);
        // The emulator waits for 1 ms of silence after whatever has no fixed length.
        assert.ok(endUs <= durationUs(out) + 1002 + ez.maxAnimationMs(out, 0) * 1000, command.name);
      }
    }
  }
});
