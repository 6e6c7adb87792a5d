import assert from "node:assert/strict";
import { test } from "node:test";
import { romGlyphRow } from "@ledwire/core";
import fc from "fast-check";
import { assertRefuses, bytesOf, SEEDED, screenRows } from "../../../core/src/test-support.ts";
import { Scdm88Emulator } from "./index.ts";

const BYTE_US = 10e6 / 9600;
const SHOW_ARROW = "fc 83 83 83 83 ef c7 83 01";
const ARROW = ["...#....", "..###...", ".#####..", "#######.", ".#####..", ".#####..", ".#####..", ".#####.."];
const DARK = Array(8).fill("........");

/** A module, and a host that waits 25 ms after each command unless told otherwise. */
function bench(options) {
  const module = new Scdm88Emulator(options);
  let nowUs = 0;
  const host = {
    module,
    send(hex, pauseUs = 25_000) {
      const bytes = bytesOf(hex);
      module.receive(bytes, 0, bytes.length, nowUs, 0);
      return host.wait(bytes.length * BYTE_US + pauseUs);
    },
    wait(us) {
      nowUs += us;
      assert.deepEqual([module.advance(nowUs), module.ackAtUs], [0, Infinity]);
      return host;
    },
    powerCycle() {
      module.powerCycle();
      return host;
    },
    rows: () => screenRows(module.render()),
    kinds: () => module.violations.map((violation) => violation.kind),
  };
  return host;
}

const sent = (...commands) => commands.reduce((host, hex) => host.send(hex), bench());
const glyphRow = (character, y) =>
  [4, 3, 2, 1, 0].map((bit) => (y < 7 && (romGlyphRow(character.charCodeAt(0), y) >> bit) & 1 ? "#" : ".")).join("");
const still = (character) => DARK.map((_, y) => `.${glyphRow(character, y)}..`);

test("shows a character in red", () => {
  const host = sent("fe 41");
  assert.deepEqual([host.rows(), host.module.animating], [still("A"), false]);
  assert.deepEqual(new Set(host.module.render().colors), new Set([0, 0xff0000]));
});

test("shows the datasheet's arrow", () => {
  assert.deepEqual(sent("f8 00", SHOW_ARROW).wait(1e6).rows(), ARROW);
});

test("bitmap bytes may equal opcodes", () => {
  const host = sent("fc fe fe fe fe fc fc fc fc");
  assert.deepEqual([host.rows(), host.kinds()], [[...Array(4).fill("......##"), ...Array(4).fill(".......#")], []]);
});

test("options place a bitmap's bits", () => {
  for (const [options, x, y] of [
    [{}, 2, 5],
    [{ lineOrder: "in-order" }, 2, 1],
    [{ lineOrder: "reversed" }, 2, 6],
    [{ lineOrder: "halves-reversed" }, 2, 2],
    [{ bitOrder: "lsb-first" }, 5, 5],
    [{ scan: "columns" }, 5, 2],
    [{ polarity: "active-high" }, 2, 5],
  ]) {
    const hex = options.polarity ? "fc 00 20 00 00 00 00 00 00" : "fc ff df ff ff ff ff ff ff";
    assert.equal(bench(options).send(hex).rows().join(""), "#".padStart(y * 8 + x + 1, ".").padEnd(64, "."));
  }
});

test("scrolls from right to left, a column at a step, and repeats", () => {
  const host = sent(SHOW_ARROW, "f9 01", "fd 38 32 01 35 31");
  const strip = ARROW.map((arrow, y) => {
    const glyphs = [..."82*51"].map((character) => (character === "*" ? arrow : glyphRow(character, y)));
    return `........${glyphs.join(".")}`.repeat(3);
  });
  for (let step = 0; step < 60; step++, host.wait(250_000)) {
    assert.deepEqual(
      host.rows(),
      strip.map((row) => row.slice(step, step + 8)),
    );
  }
  assert.deepEqual([host.module.animating, host.kinds()], [true, []]);
});

test("animates a character at a step, custom ones too", () => {
  const host = sent(SHOW_ARROW, "f9 01", "fb 53 43 01 36 44");
  for (const expected of [still("S"), still("C"), ARROW, still("6"), still("D"), still("S")]) {
    assert.deepEqual(host.rows(), expected);
    host.wait(250_000);
  }
});

test("a message starts at the silence after it", () => {
  const host = bench().send("fb 41", 9999);
  assert.deepEqual([host.rows(), host.module.animating], [DARK, true]);
  assert.deepEqual([host.wait(1).rows(), host.module.animating], [still("A"), false]);
});

for (const [speed, intervalUs] of [
  ["21", 125_000],
  ["29", 250_000],
  ["31", 500_000],
  ["39", 1_000_000],
]) {
  test(`speed 0x${speed} steps every ${intervalUs} us, now or from power-up`, () => {
    const now = sent(`fa ${speed}`).send("fb 41 42", 10_000);
    const fromPowerUp = sent(`f6 ${speed}`, "f5 41 42", "f7 02").powerCycle();
    for (const host of [now, fromPowerUp]) {
      assert.deepEqual([host.wait(intervalUs - 1).rows(), host.wait(1).rows()], [still("A"), still("B")]);
    }
  });
}

test("a change of speed keeps the place, and is lost at power-off", () => {
  const host = sent("f5 41 42 43", "f7 02").powerCycle().wait(300_000).send("fa 39", 999_999);
  assert.deepEqual([host.rows(), host.wait(1).rows()], [still("B"), still("C")]);
  assert.deepEqual(host.powerCycle().wait(250_000).rows(), still("B"));
});

test("each arrow points and moves its own way, also as a start-up mode", () => {
  const up = (rows) => [...rows.slice(1), rows[0]];
  const flip = (rows) => [...rows].reverse();
  const transpose = (rows) => rows.map((_, x) => rows.map((row) => row[x]).join(""));
  const first = sent("f8 00").rows();
  assert.deepEqual(first.slice(0, 4), ["...##...", "..####..", ".######.", "########"]);
  [(rows) => rows, flip, (rows) => transpose(flip(rows)), transpose].forEach((turn, arrow) => {
    for (const host of [sent(`f8 0${arrow}`), sent(`f7 0${arrow + 3}`).powerCycle()]) {
      assert.deepEqual([host.rows(), host.wait(250_000).rows()], [turn(first), turn(up(first))]);
    }
  });
});

test("pages survive a power cycle, and the picture does not", () => {
  const host = sent(SHOW_ARROW, "f9 09").powerCycle();
  assert.deepEqual([host.rows(), host.send("fe 09").rows()], [DARK, ARROW]);
  assert.deepEqual(host.send("f9 00").send("fe 41").powerCycle().rows(), ARROW);
});

test("saving the screen takes the present step of a message", () => {
  assert.deepEqual(sent("fb 41 42").wait(250_000).send("f9 02").send("fe 02").rows(), still("B"));
});

test("mode 1 scrolls the stored message, which shows only from power-up", () => {
  const host = sent("f7 01").powerCycle();
  assert.deepEqual([host.send("f5 41").rows(), host.module.animating], [DARK, false]);
  assert.deepEqual(
    host
      .send("fd 42")
      .powerCycle()
      .wait(7 * 250_000)
      .rows(),
    still("A"),
  );
});

test("counts only the writes to non-volatile memory that happen", () => {
  assert.equal(sent("fe 41", "fd 41", SHOW_ARROW, "fb 41", "fa 21", "f8 00", "f9 0a").module.nonVolatileWrites, 0);
  assert.equal(sent("f9 00", "f7 00", "f6 21", "f5 41").powerCycle().module.nonVolatileWrites, 4);
  assert.equal(bench().send("f5 41", 0).powerCycle().wait(1e6).module.nonVolatileWrites, 0);
});

test("needs 25 ms after a command's last byte, and still runs an early command", () => {
  for (const first of ["fe 41", SHOW_ARROW, "fd 38 32 35 31"]) {
    for (const pauseUs of [0, 24_999, 25_000]) {
      const host = bench().send(first, pauseUs).send("fe 42");
      assert.deepEqual([host.kinds(), host.rows()], [pauseUs < 25_000 ? ["short-pause"] : [], still("B")]);
    }
  }
});

test("a gap as long as silenceUs cuts a command off", () => {
  const split = (gapUs, options) => bench(options).send("fe", gapUs).send("41").kinds();
  assert.deepEqual([split(9999), split(10_000)], [[], ["cut-off-command", "junk"]]);
  assert.deepEqual(split(19_999, { silenceUs: 20_000 }), []);
});

// Each row: the violation, a burst just outside the limit, and one just inside it.
for (const [kind, outside, inside] of [
  ["bad-argument", "fe 0a", "fe 09"],
  ["bad-argument", "fe 1f", "fe 20"],
  ["bad-argument", "fe 7b", "fe 7a"],
  ["bad-argument", "fd 41 7b", "fd 41 7a"],
  ["bad-argument", "f5 0a 41", "f5 09 41"],
  ["bad-argument", "fa 22", "fa 21"],
  ["bad-argument", "f6 41", "f6 39"],
  ["bad-argument", "f9 0a", "f9 09"],
  ["bad-argument", "f8 04", "f8 03"],
  ["bad-argument", "f7 07", "f7 06"],
  ...["fd", "fb", "f5"].map((code) => ["message-too-long", code + "41".repeat(21), code + "41".repeat(20)]),
  ["cut-off-command", "fd", "fd 00"],
  ["cut-off-command", "fa", "fa 29"],
  ["cut-off-command", SHOW_ARROW.slice(0, -3), SHOW_ARROW],
  ["junk", "f4 41 42", "f5 41 42"],
  ["junk", "ff 41", "fe 41"],
  ["junk", "fe 5a 0d 0a", "fe 5a"],
]) {
  test(`${kind}: ${outside}`, () => {
    assert.deepEqual(sent(inside).kinds(), []);
    const host = sent("fe 5a", outside);
    assert.deepEqual([host.rows(), host.module.nonVolatileWrites], [still("Z"), 0]);
    assert.deepEqual([host.send("fe 41").rows(), host.kinds()], [still("A"), [kind]]);
  });
}

test("finds a command after junk, and reports each run of junk", () => {
  const host = sent("00 01", "02 fe 41");
  assert.deepEqual([host.rows(), host.kinds()], [still("A"), ["junk", "junk"]]);
});

test("bad options are refused", () => {
  for (const name of ["polarity", "scan", "lineOrder", "bitOrder", "silenceUs"]) {
    assertRefuses(() => new Scdm88Emulator({ [name]: 0 }), "value", new RegExp(name));
  }
});

test("results do not depend on how bytes are chunked", () => {
  const known = fc.constantFrom(SHOW_ARROW, "fd 38 32 00", "fb 53 43", "fa 21", "f9 00", "fe 00", "f8 02", "fc 01");
  const burst = fc.tuple(fc.oneof(known.map(bytesOf), fc.uint8Array()), fc.constantFrom(0, 5000, 10_000, 25_000, 9e5));
  const outcome = (bursts, chunk, paced) => {
    const module = new Scdm88Emulator();
    let startUs = 0;
    const pictures = bursts.map(([bytes, gapUs]) => {
      for (let i = 0; i < bytes.length; i += chunk) {
        module.receive(bytes, i, Math.min(i + chunk, bytes.length), paced ? startUs + i * BYTE_US : startUs, 0);
      }
      startUs += bytes.length * BYTE_US + gapUs;
      module.advance(startUs);
      return screenRows(module.render());
    });
    return [pictures, module.violations, module.nonVolatileWrites];
  };
  fc.assert(
    fc.property(fc.array(burst), fc.nat(4), fc.boolean(), (bursts, extra, paced) =>
      assert.deepEqual(outcome(bursts, 1 + extra, paced), outcome(bursts, 100, false)),
    ),
    SEEDED,
  );
});
