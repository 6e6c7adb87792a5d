import assert from "node:assert/strict";
import { test } from "node:test";
import * as Effect from "effect/Effect";
import { LinkError } from "./link.ts";
import { reverseBits } from "./reverse-bits.ts";
import { spiLink } from "./spi-link.ts";
import { assertFails, packetsOf, runOnTestClock } from "./test-support.ts";
import { nowUs } from "./time.ts";

const BUS = { kind: "spi", clockHz: 1e6, lsbFirst: false, selectLines: 2 };
const withPauses = (...pauses) => packetsOf(pauses.map((pauseUs) => ({ bytes: [1], pauseUs })));

/** Sends at most three packets a batch, in 10 ms. */
function fakePort() {
  const batches = [];
  const transfer = Effect.fnUntraced(function* (_packets, from, to) {
    const atMs = Math.floor((yield* nowUs) / 1000);
    const next = Math.min(to, from + 3);
    yield* Effect.sleep(10);
    batches.push([atMs, from, next]);
    return next;
  });
  return { name: "fake", batches, check: () => Effect.void, transfer };
}

test("packets share a batch until one needs a pause, which also holds at opening and closing", () =>
  runOnTestClock(function* () {
    const port = fakePort();
    yield* Effect.scoped(Effect.flatMap(spiLink(port, BUS), (link) => link.send(withPauses(0, 1, 1, 0, 5000, 2000))));
    assert.deepEqual(port.batches, [
      [5, 0, 3],
      [15, 3, 5],
      [30, 5, 6],
    ]);
    assert.equal(Math.floor((yield* nowUs) / 1000), 42);
  }));

test("concurrent callers' batches do not mix", () =>
  runOnTestClock(function* () {
    const port = fakePort();
    const link = yield* spiLink(port, BUS);
    yield* Effect.all([link.send(withPauses(0, 0, 0, 0)), link.send(withPauses(0))], { concurrency: 2 });
    assert.deepEqual(port.batches, [
      [0, 0, 3],
      [10, 3, 4],
      [20, 0, 1],
    ]);
  }));

test("an interruption lets the batch finish, and sends no more", () =>
  runOnTestClock(function* () {
    const port = fakePort();
    yield* Effect.timeoutOption((yield* spiLink(port, BUS)).send(withPauses(0, 0, 0, 0)), 5);
    assert.deepEqual(port.batches, [[0, 0, 3]]);
  }));

test("what cannot be sent is refused before the first packet", () =>
  runOnTestClock(function* () {
    const port = fakePort();
    const link = yield* spiLink(port, BUS);
    yield* assertFails(link.send(packetsOf([{ bytes: [1] }, { bytes: [1], select: 2 }])), "bad-input", /line 2/);
    yield* assertFails(link.send(packetsOf([{ bytes: [1] }, { bytes: [1], ack: 0x45 }])), "bad-input", /serial/);
    port.check = () => Effect.fail(new LinkError({ reason: "bad-input", message: "too long" }));
    yield* assertFails(link.send(withPauses(0)), "bad-input", /too long/);
    assert.deepEqual(port.batches, []);
  }));

test("reverseBits reads every byte backwards", () => {
  for (let byte = 0; byte < 256; byte++) {
    assert.equal(reverseBits(byte), Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2));
  }
});
