import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SEEDED } from "../../packages/core/src/test-support.ts";
import { packetsOf } from "../link/test-support.ts";
import { countIoctls, neededBufsiz } from "./batch.ts";

const room = ({ bytes }) => (bytes.length + 127) & ~127;

/** Tries every way of cutting the list into batches that the kernel and the pauses allow. */
function fewestIoctls(list, bufsiz) {
  const fits = (batch) =>
    batch.reduce((sum, packet) => sum + room(packet), 0) <= bufsiz &&
    batch.every(({ select }) => select === batch[0].select) &&
    batch.slice(0, -1).every(({ pauseUs }) => pauseUs <= 1);
  const fewest = [0];
  for (let end = 1; end <= list.length; end++) {
    fewest.push(Math.min(...fewest.map((count, start) => (fits(list.slice(start, end)) ? count + 1 : Infinity))));
  }
  return fewest[list.length];
}

test("no other way of batching takes fewer ioctls, and none works below the needed bufsiz", () => {
  const packet = fc.record({
    bytes: fc.integer({ min: 1, max: 400 }).map((length) => new Uint8Array(length)),
    select: fc.constantFrom(0, 0, 0, 0, 1),
    pauseUs: fc.constantFrom(0, 0, 1, 1, 2),
  });
  fc.assert(
    fc.property(fc.array(packet, { minLength: 1, maxLength: 20 }), fc.nat(1000), (list, spare) => {
      const packets = packetsOf(list);
      const bufsiz = neededBufsiz(packets) + spare;
      assert.equal(countIoctls(packets, bufsiz), fewestIoctls(list, bufsiz));
      assert.equal(fewestIoctls(list, neededBufsiz(packets) - 1), Infinity);
    }),
    SEEDED,
  );
});
