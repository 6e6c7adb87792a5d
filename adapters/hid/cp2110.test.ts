import assert from "node:assert/strict";
import { test } from "node:test";
import * as Clock from "effect/Clock";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import { assertFails } from "../link/test-support.ts";
import { cp2110Port } from "./cp2110.ts";
import { deviceOnClock, runOnVirtualTime, SimulatedCp2110 } from "./test-support.ts";

const ramp = (length) => Uint8Array.from({ length }, (_, i) => i);

const open = (bridge) =>
  Clock.clockWith((clock) => cp2110Port(deviceOnClock(bridge, clock), { kind: "serial", baud: bridge.baud }));

test("a burst of any length leaves whole, with no silence and no overflow", async () => {
  for (const baud of [300, 9600, 115200]) {
    await runOnVirtualTime(function* () {
      const bridge = new SimulatedCp2110({ baud });
      const port = yield* open(bridge);
      const bursts = [1, 63, 64, 256, 480, 481, 768, 2000].map(ramp);
      for (const burst of bursts) {
        yield* port.write(burst);
        yield* port.drain;
        assert.ok(bridge.nowUs() >= bridge.freeAtUs, "drained before the last byte left");
      }
      assert.deepEqual(
        bridge.bursts.map((burst) => Uint8Array.from(burst)),
        bursts,
      );
      assert.deepEqual(bridge.violations, []);
    });
  }
});

test("writes in a row do not overflow, and closing waits for the last byte", () =>
  runOnVirtualTime(function* () {
    const bridge = new SimulatedCp2110();
    const writeAll = (port) => Effect.forEach(Array(30).fill(ramp(50)), port.write);
    yield* Effect.scoped(Effect.flatMap(open(bridge), writeAll));
    assert.equal(bridge.bursts.flat().length, 1500);
    assert.ok(bridge.nowUs() >= bridge.freeAtUs);
    assert.deepEqual(bridge.violations, []);
  }));

test("reading gives all 256 values, without padding or what came before opening", () =>
  runOnVirtualTime(function* () {
    const bridge = new SimulatedCp2110();
    bridge.receive([0x45]);
    const port = yield* open(bridge);
    const startUs = bridge.nowUs();
    assert.equal((yield* port.read(120)).length, 0);
    assert.equal(Math.round((bridge.nowUs() - startUs) / 1000), 120);
    bridge.receive(ramp(256));
    assert.deepEqual(yield* port.read(0), ramp(256));
    yield* Effect.forkChild(
      Effect.delay(
        Effect.sync(() => bridge.receive([7])),
        70,
      ),
    );
    assert.deepEqual(yield* port.read(60_000), Uint8Array.of(7));
    assert.ok(bridge.nowUs() - startUs < 200_000);
  }));

test("a stalled UART is an error, and its bytes do not come out later", () =>
  runOnVirtualTime(function* () {
    const bridge = new SimulatedCp2110({ stalled: true });
    const port = yield* open(bridge);
    yield* assertFails(port.write(ramp(768)), "timeout", /stopped sending/);
    yield* port.write(ramp(5));
    yield* assertFails(port.drain, "timeout", /5 bytes left/);
    assert.equal(bridge.held, 0);
    assert.deepEqual(bridge.violations, []);
  }));

test("an unplug after any report is reported as one", async () => {
  for (let unplugAfter = 0; unplugAfter <= 16; unplugAfter++) {
    await runOnVirtualTime(function* () {
      const send = (port) => Effect.andThen(port.write(ramp(768)), port.drain);
      yield* assertFails(Effect.flatMap(open(new SimulatedCp2110({ unplugAfter })), send), "disconnected");
    });
  }
});

test("an interruption finishes the burst, and ends a long read soon", () =>
  runOnVirtualTime(function* () {
    const bridge = new SimulatedCp2110();
    const port = yield* open(bridge);
    const interruptSoon = (effect) =>
      Effect.flatMap(Effect.forkChild(effect), (fiber) => Effect.delay(Fiber.interrupt(fiber), 3));
    yield* interruptSoon(port.read(60_000));
    assert.ok(bridge.nowUs() < 100_000);
    yield* interruptSoon(port.write(ramp(768)));
    assert.deepEqual(bridge.bursts, [[...ramp(768)]]);
  }));

test("a baud rate out of range, or another chip, is refused before any write", () =>
  runOnVirtualTime(function* () {
    const cases = [
      ...[299, 1_000_001, 9600.5].map((baud) => [{ baud }, "bad-input"]),
      [{ partNumber: 14 }, "unsupported"],
    ];
    for (const [options, reason] of cases) {
      const bridge = new SimulatedCp2110(options);
      yield* assertFails(open(bridge), reason);
      assert.equal(bridge.written, 0);
    }
  }));

test("opening lets an earlier run's packet finish, and purges one that is stuck", () =>
  runOnVirtualTime(function* () {
    const sending = new SimulatedCp2110({ enabled: true, freeAtUs: 300_000 });
    yield* open(sending);
    assert.deepEqual(sending.violations, []);
    const stuck = new SimulatedCp2110({ held: 40 });
    yield* open(stuck);
    assert.equal(stuck.held, 0);
  }));
