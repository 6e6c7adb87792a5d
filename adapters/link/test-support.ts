import assert from "node:assert/strict";
import { NO_ACK, Packets } from "@ledwire/core";
import * as Effect from "effect/Effect";
import * as Fiber from "effect/Fiber";
import * as TestClock from "effect/testing/TestClock";

/** Packets from a list of `{ bytes, pauseUs?, select?, ack? }`. */
export function packetsOf(list) {
  const packets = new Packets(
    list.reduce((sum, { bytes }) => sum + bytes.length, 0),
    list.length,
  );
  for (const { bytes, pauseUs = 0, select = 0, ack = NO_ACK } of list) {
    for (const byte of bytes) packets.put(byte);
    packets.endPacket(pauseUs, select, ack);
  }
  return packets;
}

/** Runs a generator in a scope, on the real clock. */
export const runScoped = (body) => Effect.runPromise(Effect.scoped(Effect.gen(body)));

/** Runs a generator in a scope, on a test clock that jumps from one sleep to the next. */
export function runOnTestClock(body) {
  const program = Effect.gen(function* () {
    const fiber = yield* Effect.forkChild(Effect.scoped(Effect.gen(body)));
    yield* TestClock.adjust("1 hour");
    return yield* Fiber.join(fiber);
  });
  return Effect.runPromise(Effect.provide(program, TestClock.layer()));
}

/** Asserts that an effect fails with this `LinkError`. */
export function* assertFails(effect, reason, message = /./) {
  const error = yield* Effect.flip(effect);
  assert.equal(error.reason, reason, error.message);
  assert.match(error.message, message);
}
