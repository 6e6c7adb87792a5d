import assert from "node:assert/strict";
import { test } from "node:test";
import { assertBitmap, assertRefuses } from "../../core/src/test-support.ts";
import { fromTextArt, toTextArt } from "./index.ts";

test("text art reads the same however it was saved, and writes back", () => {
  for (const art of ["##.\n..#", "\ufeff##.\r\n..#\r\n\r\n", "\n  ##. \r\t..#", ["##.", "..#"]]) {
    assertBitmap(fromTextArt(art), ["##.", "..#"]);
    assert.equal(toTextArt(fromTextArt(art)), "##.\n..#");
  }
  assert.equal(fromTextArt("").width, 0);
});

test("errors give the line and column", () => {
  assertRefuses(() => fromTextArt("\n##\n#x"), "character", /line 3: column 2 is "x"/);
  assertRefuses(() => fromTextArt("##\n#"), "length", /line 2: it has 1 pixels, needs 2/);
});
