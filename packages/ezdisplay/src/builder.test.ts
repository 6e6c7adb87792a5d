import assert from "node:assert/strict";
import { test } from "node:test";
import { Packets } from "@ledwire/core";
import fc from "fast-check";
import { assertRefuses, SEEDED, wireOf } from "../../core/src/test-support.ts";
import { DATASHEET_PAUSES, EzDisplayBuilder, FIELD_PAUSES } from "./index.ts";
import {
  ascii,
  burstsIn,
  createPanel,
  durationUs,
  encoded,
  MODES,
  namesIn,
  noiseFrame,
  textsIn,
  withBox,
  written,
} from "./test-support.ts";

const BLACK = new Uint8Array(768);
const NOISE = noiseFrame(1).map((byte) => byte & 0x6f);
const speckled = (seed, color, share = 100) => noiseFrame(seed).map((byte) => (byte < share ? color : 0));
const rawImageUs = (target) => durationUs(encoded("color-image", [BLACK], target));

/** A builder and a panel, started on a frame. `send` plays one call and checks the picture. */
function started(options, first = BLACK) {
  const { mode: _, ...fresh } = options;
  const builder = new EzDisplayBuilder(options);
  const panel = createPanel(fresh);
  const send = (method, frame) => {
    const out = builder.createPackets();
    builder[method](out, frame);
    panel.play(out);
    panel.assertShows(frame);
    return out;
  };
  send("start", first);
  return { builder, panel, send };
}

const anyOptions = fc.record({
  mode: fc.constantFrom(...MODES),
  pauses: fc.constantFrom(DATASHEET_PAUSES, FIELD_PAUSES),
  scan: fc.constantFrom("rows", "columns"),
  origin: fc.constantFrom("top-left", "top-right", "bottom-left", "bottom-right"),
  bitOrder: fc.constantFrom("msb-first", "lsb-first"),
  drawOnly: fc.constantFrom(false, false, true),
});
const anyColor = fc.oneof(fc.constantFrom(0, 111, 96), fc.nat(255));
const anyChange = fc.oneof(
  fc.tuple(fc.nat(95), fc.nat(7), fc.nat(96), fc.nat(8), anyColor).map((box) => (frame) => withBox(frame, ...box)),
  fc.tuple(fc.nat(767), anyColor).map(
    ([i, color]) =>
      (frame) =>
        frame.with(i, color),
  ),
  fc.tuple(fc.nat(), anyColor, fc.nat(255)).map((how) => () => speckled(...how)),
  fc.nat().map((seed) => () => noiseFrame(seed)),
);
const anySteps = fc.array(
  fc.tuple(fc.constantFrom("update", "update", "update", "full", "refresh", "start"), anyChange),
);

test("the panel shows every frame, by any call and with any options", () => {
  const property = fc.property(anyOptions, anySteps, (options, steps) => {
    const { send } = started(options);
    let frame = BLACK;
    for (const [method, change] of steps) {
      frame = change(frame);
      const out = send(method, frame);
      if (options.drawOnly) assert.ok(burstsIn(out).every((burst) => burst.length <= 20));
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 150 });
});

test("an update is never slower than the raw image, nor than drawing each changed pixel", () => {
  const property = fc.property(anyOptions, anyChange, anyChange, (options, first, second) => {
    const [last, next] = [first(BLACK), second(first(BLACK))];
    const builder = new EzDisplayBuilder(options);
    written((out) => builder.start(out, last));
    const plannedUs = durationUs(written((out) => builder.update(out, next)));
    let plainUs = durationUs(encoded("refresh", [], options));
    const pixelUs = durationUs(encoded("color-pixel", [95, 7, 255], options));
    for (let i = 0; i < 768; i++) if (last[i] !== next[i]) plainUs += pixelUs;
    assert.ok(plannedUs <= plainUs + 1);
    // An image that starts with an opcode cannot be sent as it is.
    const sendable = options.mode === "at" || [0, 95, 672, 767].every((corner) => next[corner] < 0x80);
    if (sendable && !options.drawOnly) assert.ok(plannedUs <= rawImageUs(options) + 1);
  });
  fc.assert(property, SEEDED);
});

test("one changed pixel is at least 5 times quicker than the raw image", () => {
  for (const mode of MODES) {
    for (const pauses of [DATASHEET_PAUSES, FIELD_PAUSES]) {
      const out = started({ mode, pauses }, NOISE).send("update", NOISE.with(767, 255));
      assert.deepEqual(namesIn(out, mode), ["color-pixel", "refresh"]);
      assert.ok(durationUs(out) * 5 <= rawImageUs({ mode, pauses }));
    }
  }
});

test("each kind of change gets its cheapest form", () => {
  const update = (last, next, options = {}) => textsIn(started(options, last).send("update", next));
  assert.deepEqual(update(NOISE, NOISE), []);
  assert.deepEqual(update(BLACK, withBox(BLACK, 1, 4, 94, 1, 4)), ["AT90=(1,4,94,4,4)", "ATd1=()"]);
  assert.deepEqual(update(NOISE, withBox(NOISE, 1, 1, 94, 6, 32)), ["AT92=(1,1,94,6,32)", "ATd1=()"]);
  assert.deepEqual(update(NOISE, BLACK), ["ATd0=()", "ATd1=()"]);
  assert.deepEqual(update(NOISE, BLACK.with(100, 3)), ["ATd0=()", "ATee=(4,1,3)", "ATd1=()"]);
  assert.deepEqual(update(NOISE, BLACK.map(() => 3).with(0, 4)), ["AT92=(0,0,95,7,3)", "ATee=(0,0,4)", "ATd1=()"]);
  assert.deepEqual(update(BLACK, NOISE), [String.fromCharCode(...NOISE)]);
  const sizes = (last, next) => update(last, next).map(({ length }) => length);
  assert.deepEqual(sizes(speckled(1, 96), speckled(2, 96)), [96]);
  assert.deepEqual(sizes(speckled(1, 96), speckled(2, 12)), ["ATef=(12)".length, 96]);
  const hollow = withBox(withBox(BLACK, 10, 0, 8, 8, 96), 11, 1, 6, 6, 0);
  assert.deepEqual(update(BLACK, hollow, { drawOnly: true }), ["AT92=(10,0,17,7,96)", "AT92=(11,1,16,6,0)", "ATd1=()"]);
});

test("pauses decide between drawing and the image", () => {
  const next = NOISE.map((color, i) => (i < 80 && i % 10 === 0 ? 255 - i : color));
  const names = (commandUs) =>
    namesIn(started({ pauses: { ...DATASHEET_PAUSES, commandUs } }, NOISE).send("update", next));
  assert.deepEqual(names(2000), [...Array(8).fill("color-pixel"), "refresh"]);
  assert.deepEqual(names(20000), ["color-image"]);
});

test("a frame whose image would read as a command is still shown, and quickly", () => {
  const spelled = (bytes) => NOISE.map((color, i) => bytes[i] ?? color);
  const monoSpelled = (bytes) =>
    speckled(3, 96).map((color, i) => (i >> 3 < bytes.length ? ((bytes[i >> 3] >> (7 - (i & 7))) & 1) * 96 : color));
  const cases = [
    ["at", ascii("ATd0=()atf0=()")],
    ["hex", [0xd0]],
    ["hex", ascii("\xe1Td0=()")],
  ];
  for (const [mode, bytes] of cases) {
    for (const [frame, image] of [
      [spelled(bytes), "color-image"],
      [monoSpelled(bytes), "mono-image"],
    ]) {
      const { send } = started({ mode });
      const out = send("update", frame);
      assert.ok(namesIn(out, mode).includes(image));
      assert.ok(durationUs(out) < rawImageUs({ mode }) * 1.2);
      assert.ok(!namesIn(send("refresh", frame), mode).includes(image));
    }
  }
});

test("start works on a fresh panel, and on one left in any state", () => {
  const frame = speckled(4, 12);
  assert.deepEqual(textsIn(written((out) => new EzDisplayBuilder({ mode: "hex", brightness: 1 }).start(out, BLACK))), [
    "ATf6=(0)",
    "\xec\0",
    "\xf2\x01",
    "\xd0",
    "\xd1",
    "\xf1",
  ]);
  for (const drawOnly of [false, true]) {
    for (const [was, mode] of [
      ["at", "at"],
      ["at", "hex"],
      ["hex", "hex"],
    ]) {
      const panel = createPanel({ mode: was });
      const mess = {
        background: [11],
        color: [3],
        brightness: [0],
        "color-image": [NOISE],
        "filled-circle": [9, 4, 3, 4],
        off: [],
      };
      for (const [name, args] of Object.entries(mess)) panel.play(encoded(name, args, { mode: was }));
      panel.play(written((out) => new EzDisplayBuilder({ mode, drawOnly }).start(out, frame)));
      panel.assertShows(frame);
      assert.deepEqual(panel.emulator.render(), started({}, frame).panel.emulator.render());
    }
  }
});

test("refresh changes nothing that can be seen, even on firmware that draws at once", () => {
  const property = fc.property(anyOptions, anyChange, anyChange, (options, first, second) => {
    const frame = second(first(BLACK));
    const { builder, panel } = started(options, frame);
    const out = written((packets) => builder.refresh(packets, frame));
    const show = encoded("refresh", [], options);
    for (let i = 0; i < Math.min(out.count, 25); i++) {
      panel.play(out, i, i + 1);
      panel.assertShows(frame);
      panel.play(show);
      panel.assertShows(frame);
    }
  });
  fc.assert(property, { ...SEEDED, numRuns: 60 });
});

test("refresh repairs a power dip in AT mode, with the brightness last set", () => {
  const frame = speckled(5, 96);
  const { builder, panel, send } = started({}, frame);
  panel.play(written((out) => builder.setBrightness(out, 1)));
  const before = structuredClone(panel.emulator.render());
  panel.emulator.powerCycle();
  send("refresh", frame);
  assert.deepEqual(panel.emulator.render(), before);
});

test("full, and update after invalidate, rely on nothing sent before", () => {
  for (const frame of [speckled(6, 96), BLACK.with(9, 3)]) {
    for (const method of ["full", "update"]) {
      const { builder, panel, send } = started({}, frame);
      for (const [name, args] of Object.entries({ background: [11], color: [3], clear: [], refresh: [] }))
        panel.play(encoded(name, args));
      if (method === "update") builder.invalidate();
      send(method, frame);
    }
  }
});

test("the buffer holds the worst frame", () => {
  const distinct = BLACK.map((_, i) => 100 + (i % 155));
  for (const mode of MODES)
    assert.ok(started({ mode, drawOnly: true }, distinct).send("refresh", distinct).count > 768);
});

test("a refusal leaves the buffer and the builder as they were", () => {
  const [last, next] = [speckled(7, 96), speckled(8, 12)];
  const [builder, twin] = [0, 1].map(() => started({ mode: "hex" }, last).builder);
  const out = new Packets(90, 10);
  for (const method of ["start", "full", "update", "refresh"]) {
    assertRefuses(() => builder[method](out, next), "room");
    for (const size of [767, 769]) assertRefuses(() => builder[method](out, new Uint8Array(size)), "length");
    assertRefuses(() => builder[method](out, Array(768).fill(256)), "value");
  }
  assertRefuses(() => builder.setBrightness(out, 4), "value");
  assertRefuses(() => builder.setBrightness(new Packets(1, 1), 0), "room");
  assert.deepEqual(out, new Packets(90, 10));
  const [actual, expected] = [builder, twin].map((each) =>
    written((packets) => {
      each.update(packets, next);
      each.refresh(packets, next);
    }),
  );
  assert.deepEqual(wireOf(actual), wireOf(expected));
});

test("bad options are refused", () => {
  const bad = {
    mode: "AT",
    scan: "x",
    origin: "centre",
    bitOrder: "msb",
    brightness: 4,
    drawOnly: "no",
    pauses: { commandUs: 1 },
  };
  for (const [name, value] of Object.entries(bad))
    assertRefuses(() => new EzDisplayBuilder({ [name]: value }), "value");
});
