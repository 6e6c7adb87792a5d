import assert from "node:assert/strict";
import { test } from "node:test";
import * as Clock from "effect/Clock";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import { spiLink } from "../link/spi-link.ts";
import { assertFails, packetsOf } from "../link/test-support.ts";
import { mcp2210Port } from "./mcp2210.ts";
import { deviceOnClock, runOnVirtualTime, SimulatedMcp2210, seededRandom } from "./test-support.ts";

const BUS = { kind: "spi", clockHz: 1e6, lsbFirst: false, selectLines: 1 };
const counting = (length, first = 0) => Array.from({ length }, (_, i) => (first + i) & 255);
const packet = (bytes) => packetsOf([{ bytes }]);

function* open(bridge, settings = {}) {
  const bus = { ...BUS, selectLines: bridge.csPins.length, ...settings };
  const port = yield* mcp2210Port(deviceOnClock(bridge, yield* Clock.Clock), bus, bridge.csPins);
  return { port, link: yield* spiLink(port, bus) };
}

function assertClean(bridge) {
  assert.deepEqual(bridge.violations, []);
  assert.equal(bridge.transaction, undefined);
}

test("the settings are the data sheet's, and other pins are left as they were", () =>
  runOnVirtualTime(function* () {
    const bridge = new SimulatedMcp2210({ csPins: [1] });
    bridge.spi[4] = 0x10;
    const { link } = yield* open(bridge);
    yield* link.send(packet(counting(8)));
    assert.deepEqual(bridge.spi, [0x40, 0x42, 0x0f, 0, 0x12, 0, 0x10, 0, 0, 0, 0, 0, 0, 0, 8, 0, 0]);
    assert.deepEqual(bridge.pins, [0, 1, 2, 0, 0, 0, 2, 0, 0, 0x55, 0, 0xff, 1, 0x12]);
    const before = bridge.written;
    yield* link.send(packet(counting(8)));
    assert.equal(bridge.written - before, 2, "a packet of the same length needs no new settings");
    assertClean(bridge);
  }));

test("each packet is one pulse on its own pin, however busy the bridge", async () => {
  for (let seed = 0; seed < 8; seed++) {
    await runOnVirtualTime(function* () {
      const random = seededRandom(seed);
      const bridge = new SimulatedMcp2210({ csPins: [7, 0, 3], busyRate: seed / 12, random }).abandon();
      const { link } = yield* open(bridge);
      const list = [1, 1, 59, 60, 60, 61, 120, 121, 300].map((length, i) => ({
        bytes: counting(length, i),
        select: Math.floor(random() * 3),
      }));
      yield* link.send(packetsOf(list));
      assert.deepEqual(
        bridge.pulses,
        list.map(({ bytes, select }) => ({ pin: bridge.csPins[select], bytes })),
      );
      assertClean(bridge);
    });
  }
});

test("bits are reversed on the wire and not in the caller's buffer", () =>
  runOnVirtualTime(function* () {
    const bridge = new SimulatedMcp2210();
    const packets = packet([0x01, 0xb0]);
    yield* (yield* open(bridge, { lsbFirst: true })).link.send(packets);
    assert.deepEqual(bridge.pulses[0].bytes, [0x80, 0x0d]);
    assert.deepEqual([...packets.bytes], [0x01, 0xb0]);
  }));

test("the clock is never faster than asked", () =>
  runOnVirtualTime(function* () {
    const rates = { 2e7: 12e6, 1e7: 3e6, 5e6: 3e6, 1e6: 1e6, 999999: 750e3, 110000: 100e3, 1501: 1500 };
    for (const [asked, made] of Object.entries(rates)) {
      const bridge = new SimulatedMcp2210();
      yield* open(bridge, { clockHz: Number(asked) });
      assert.equal(bridge.clockHz, made);
    }
    yield* assertFails(
      Effect.gen(() => open(new SimulatedMcp2210({ setSpi() {} }))),
      "unsupported",
      /12000000 Hz/,
    );
  }));

test("bad pins, clocks and packets are refused before any report", () =>
  runOnVirtualTime(function* () {
    const refused = (pins, bus, message) =>
      assertFails(mcp2210Port({}, { ...BUS, ...bus }, pins), "bad-input", message);
    yield* refused([8], {}, /GP8/);
    for (const pin of [-1, 9, 0.5, Number.NaN]) yield* refused([pin], {}, /needs 0 to 7/);
    yield* refused([2, 2], { selectLines: 2 }, /GP2 is given twice/);
    yield* refused([0], { selectLines: 2 }, /needs 2/);
    yield* refused([0], { selectLines: 9 }, /one bridge has 8/);
    for (const clockHz of [1499, Number.NaN]) yield* refused([0], { clockHz }, /1500 Hz or more/);

    const bridge = new SimulatedMcp2210();
    const { port, link } = yield* open(bridge);
    const before = bridge.written;
    for (const bad of [{ bytes: [] }, { bytes: counting(65536) }, { bytes: [1], select: 1 }]) {
      yield* assertFails(link.send(packetsOf([{ bytes: [1] }, bad])), "bad-input", /packet 1/);
    }
    yield* port.check(packet(counting(65535)));
    assert.equal(bridge.written, before);
  }));

test("a reply that comes after its deadline is not taken for a later one", async () => {
  for (let late = 0; late < 5; late++) {
    await runOnVirtualTime(function* () {
      const bridge = new SimulatedMcp2210();
      const { link } = yield* open(bridge);
      const held = [];
      let replies = 0;
      bridge.deliver = (reply) => (replies++ < late ? [reply] : held.push(reply) && []);
      yield* assertFails(link.send(packet(counting(130))), "no-answer", /replug/);
      bridge.deliver = (reply) => [...held.splice(0), reply];
      yield* link.send(packet(counting(130, 9)));
      assert.deepEqual(bridge.pulses.at(-1).bytes, counting(130, 9));
      assertClean(bridge);
    });
  }
});

test("a bridge that is taken, stuck or miscounting gives an error, and works again afterwards", async () => {
  const editing = (edit) => ({
    deliver: (reply) => [reply[0] === 0x42 ? Uint8Array.from(Object.assign([...reply], edit)) : reply],
  });
  const faults = [
    [{ busTaken: true }, "in-use", /Another SPI master/],
    [{ busyRate: 1 }, "timeout", /stays busy/],
    [{ transfer: () => [0, 0, 0x20] }, "timeout", /stays busy/],
    [editing({ 1: 0xf9 }), "failed", /status f9/],
    [editing({ 3: 0x10 }), "failed", /0 bytes of a packet of 70/],
  ];
  for (const [fault, reason, message] of faults) {
    await runOnVirtualTime(function* () {
      const bridge = new SimulatedMcp2210();
      const { link } = yield* open(bridge);
      const healthy = Object.fromEntries(Object.keys(fault).map((key) => [key, bridge[key]]));
      Object.assign(bridge, fault);
      yield* assertFails(link.send(packet(counting(70))), reason, message);
      assertClean(bridge);
      Object.assign(bridge, healthy);
      yield* link.send(packet([1, 2]));
      assert.deepEqual(bridge.pulses.at(-1).bytes, [1, 2]);
    });
  }
});

test("an unplug after any report is reported as one", async () => {
  for (let unplugAfter = 0; unplugAfter <= 12; unplugAfter++) {
    await runOnVirtualTime(function* () {
      const run = Effect.gen(function* () {
        yield* (yield* open(new SimulatedMcp2210({ unplugAfter }))).link.send(packet(counting(130)));
      });
      yield* assertFails(run, "disconnected", /USB cable/);
    });
  }
});

test("an interruption at any moment leaves a whole packet and no open transaction", async () => {
  for (let afterMs = 1; afterMs < 7; afterMs++) {
    await runOnVirtualTime(function* () {
      const bridge = new SimulatedMcp2210();
      const { port } = yield* open(bridge);
      const fiber = yield* Effect.forkChild(port.transfer(packet(counting(300)), 0, 1));
      yield* Effect.sleep(afterMs);
      yield* Fiber.interrupt(fiber);
      assert.deepEqual(bridge.pulses, [{ pin: 0, bytes: counting(300) }]);
      assertClean(bridge);
    });
  }
});

test("a transaction that could not be cancelled is cancelled before the next packet", () =>
  runOnVirtualTime(function* () {
    const bridge = new SimulatedMcp2210();
    const { link } = yield* open(bridge);
    bridge.unplugAfter = bridge.written + 2;
    yield* assertFails(link.send(packet(counting(130))), "disconnected");
    assert.equal(bridge.transaction.bytes.length, 60);
    bridge.unplugAfter = Infinity;
    yield* link.send(packet(counting(130, 9)));
    assert.deepEqual(bridge.pulses.at(-1).bytes, counting(130, 9));
    assertClean(bridge);
  }));
