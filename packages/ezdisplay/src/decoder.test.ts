import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { assertRefuses, bytesOf, SEEDED, wireOf } from "../../core/src/test-support.ts";
import { EzDisplayDecoder } from "./decoder.ts";
import { COMMANDS, EzDisplayBuilder } from "./index.ts";
import {
  anyArguments,
  ascii,
  burstsIn,
  decodeBursts,
  encoded,
  MODES,
  namesIn,
  noiseFrame,
  written,
} from "./test-support.ts";

const brief = (results) => results.map(({ command, args }) => [command, ...args]);
const read = (text, mode) => brief(decodeBursts([ascii(text)], mode));
const JUNK = [undefined];

test("encoding then decoding returns the command", () => {
  for (const mode of MODES) {
    for (const { name, parameters } of COMMANDS) {
      const property = fc.property(anyArguments({ name, parameters }, mode), (args) => {
        const bytes = wireOf(encoded(name, args, { mode }));
        const results = decodeBursts([bytes], mode).map(({ text: _, ...rest }) => rest);
        assert.deepEqual(results, [{ offset: 0, bytes, command: name, args, target: { mode } }]);
      });
      fc.assert(property, { ...SEEDED, numRuns: 30 });
    }
  }
});

/** Commands, each with its arguments, which both modes can carry. */
const anyScript = fc.array(
  fc
    .constantFrom(
      ...COMMANDS.filter(({ code }) => code !== undefined),
      ...Array(5).fill({ name: "mode", parameters: [{ name: "mode", kind: "number" }] }),
    )
    .chain((command) => anyArguments(command, "at").map((args) => [command.name, ...args])),
  { maxLength: 30, size: "max" },
);

function capture(script, firstMode) {
  let mode = firstMode;
  return script.flatMap(([name, ...args]) => {
    const bytes = wireOf(encoded(name, args, { mode }));
    if (name === "mode") mode = args[0] === 0 ? "hex" : "at";
    return bytes;
  });
}

test("a capture with no silences is split, through mode switches", () => {
  const property = fc.property(anyScript, fc.constantFrom(...MODES), (script, mode) => {
    assert.deepEqual(brief(decodeBursts([capture(script, mode)], mode)), script);
  });
  fc.assert(property, SEEDED);
});

test("commands after junk are found", () => {
  const anyJunk = fc.array(fc.nat(0x1f), { minLength: 1, maxLength: 20 });
  const property = fc.property(anyJunk, anyScript, fc.constantFrom(...MODES), (junk, script, mode) => {
    const bytes = [...junk, ...capture(script, mode)];
    fc.pre(bytes.length !== 96);
    assert.deepEqual(brief(decodeBursts([bytes], mode)), [JUNK, ...script]);
  });
  fc.assert(property, SEEDED);
});

test("any chunking gives the same result, which accounts for every byte in clean text", () => {
  const anyPiece = fc.oneof(
    fc
      .constantFrom(
        "AT",
        "ATf6=(0)",
        "\xf6\x01",
        "AT81=(0,0,",
        "at80=(0,0,\x7f)",
        ")",
        "\r\n",
        " ",
        "\x81\0\0",
        "ATd1=()",
      )
      .map(ascii),
    fc.array(fc.nat(255)),
    fc.tuple(fc.nat(), fc.constantFrom(95, 96, 768)).map(([seed, size]) => [...noiseFrame(seed).subarray(0, size)]),
  );
  const anySizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  const property = fc.property(fc.array(anyPiece), anySizes, fc.constantFrom(...MODES), (pieces, sizes, mode) => {
    const bytes = pieces.flat();
    const decoder = new EzDisplayDecoder({ mode });
    const results = [];
    for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length]) {
      results.push(...decoder.push(bytes.slice(at, at + sizes[i % sizes.length])));
    }
    results.push(...decoder.endPacket());
    assert.deepEqual(results, decodeBursts([bytes], mode));
    assert.deepEqual(
      results.flatMap((result) => result.bytes),
      bytes,
    );
    for (const { offset, bytes: own, text } of results) {
      assert.deepEqual(bytes.slice(offset, offset + own.length), own);
      assert.match(text, /^[ -~]+$/);
    }
  });
  fc.assert(property, SEEDED);
});

test("a command is returned as soon as it is certain", () => {
  assert.deepEqual(brief(new EzDisplayDecoder({ mode: "hex" }).push([0xef, 4, 0x81, 0, 0, 0x41])), [["color", 4]]);
  assert.deepEqual(brief(new EzDisplayDecoder().push(ascii("ATd0=()ATd1"))), [["clear"]]);
});

test("the habits of public drivers are tolerated, with or without silences", () => {
  const bursts = [
    "atef=(1)\n",
    "at81=(0,0,fine brew) ",
    "atd1=()\r\n",
    "AT81=(3,0,   Time)",
    "at80=(0,15,P)\n",
    "atf6=(0)",
    "\x81\0\x01PR",
    "\x80\0\0P",
    "\xf6\x01",
    "  eForth v7.20",
  ];
  const expected = [
    ["color", 1],
    ["string", 0, 0, "fine brew"],
    ["refresh"],
    ["string", 3, 0, "   Time"],
    ["character", 0, 15, 80],
    ["mode", 0],
    ["string", 0, 1, "PR"],
    ["character", 0, 0, 80],
    ["mode", 1],
    ["text", "  eForth v7.20"],
  ];
  assert.deepEqual(brief(decodeBursts(bursts.map(ascii))), expected);
  assert.deepEqual(read(bursts.join("")), expected);
  assert.match(decodeBursts([ascii("atf6=(0)\n")])[0].text, /fail/);
});

test("text runs to the last bracket of its command", () => {
  assert.deepEqual(read("AT81=(0,0,f(x), 2)AT80=(0,0,))AT80=(0,0,,)"), [
    ["string", 0, 0, "f(x), 2"],
    ["character", 0, 0, 41],
    ["character", 0, 0, 44],
  ]);
});

test("a bad command is explained, and the next one is found", () => {
  const cases = [
    ["at", "AT83=(0,0,EFGH9876)", /83/],
    ["at", "ATf2=(10)", /level is 10/],
    ["at", "ATef=(256)", /256/],
    ["at", "ATef=(red)", /red/],
    ["at", "AT90=(1,2)", /2 arguments, needs 5/],
    ["at", "AT90=(1,2", /no closing bracket/],
    ["at", "seventeen letters", /17 characters/],
    ["hex", "\xf6\x02", /mode is 2/],
    ["hex", "\x81\0\0", /2 arguments, needs 3/],
  ];
  for (const [mode, bad, message] of cases) {
    const results = decodeBursts([[...ascii(bad), ...wireOf(encoded("refresh", [], { mode }))]], mode);
    assert.deepEqual(brief(results), [JUNK, ["refresh"]], bad);
    assert.match(results[0].text, message);
  }
  assert.deepEqual(brief(decodeBursts([bytesOf("90 01 02"), bytesOf("d1")], "hex")), [JUNK, ["refresh"]]);
});

test("a burst of an image's length is an image, whatever it holds further in", () => {
  const image = ascii("\0ATd0=()\xd0".padEnd(96, "\0"));
  for (const mode of MODES) {
    assert.deepEqual(brief(decodeBursts([image], mode)), [["mono-image", image]]);
    for (const size of [95, 97, 767]) assert.deepEqual(brief(decodeBursts([Array(size).fill(1)], mode)), [JUNK]);
  }
});

test("images are found between commands with no silences, even one that starts with a space", () => {
  const frames = [
    noiseFrame(1).map((byte) => (byte < 80 ? 96 : 0)),
    noiseFrame(2).map((byte) => byte & 0x6f),
    new Uint8Array(768).fill(32).map((byte, i) => (i > 1 ? i % 3 : byte)),
  ];
  for (const mode of MODES) {
    const builder = new EzDisplayBuilder({ mode });
    const out = written((packets) => {
      for (const frame of frames) builder.refresh(packets, frame);
    });
    assert.deepEqual(
      namesIn(out, mode).filter((name) => name.endsWith("image")),
      ["mono-image", "color-image", "color-image"],
    );
    assert.deepEqual(decodeBursts([wireOf(out)], mode), decodeBursts(burstsIn(out), mode));
  }
});

test("a bad mode or byte is refused", () => {
  assertRefuses(() => new EzDisplayDecoder({ mode: "AT" }), "value");
  assertRefuses(() => new EzDisplayDecoder().push([256]), "value");
});
