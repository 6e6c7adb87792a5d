import assert from "node:assert/strict";
import { test } from "node:test";
import { assertRefuses, picture } from "../../core/src/test-support.ts";
import { createMotion, createZones } from "./index.ts";
import { film } from "./test-support.ts";

const still = createMotion(picture(["#.", "##"]), { width: 2, height: 2 });
const ticker = createMotion(picture(["#.#"]), { width: 2, height: 1 });

test("zones keep to their rectangles and last as long as the longest", () => {
  const zones = createZones(6, 2, [
    { x: 0, y: 0, motion: still },
    { x: 3, y: 1, motion: ticker },
  ]);
  assert.deepEqual(film(zones), ["#..... #..... #..... #..... #.....", "##..#. ##.#.. ##..#. ##.#.. ##...."]);
});

test("a later zone covers an earlier one", () => {
  const zones = [still, ticker].map((motion) => ({ x: 0, y: 0, motion }));
  assert.deepEqual(film(createZones(2, 2, zones), 1), [".#", "##"]);
});

test("a zone that runs off the display is refused", () => {
  assertRefuses(() => createZones(4, 2, [{ x: 3, y: 0, motion: still }]), "value", /2x2 zone at \(3, 0\).*4x2/);
});
