import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { formatReport, reportPassed } from "./report.ts";
import { canRun, pathOf, run } from "./test-support.ts";

const SLOW = { timeout: 60_000 };
// Debian installs luma for its own Python, which need not be the first on the path.
const LUMA_PYTHON = ["/usr/bin/python3", "python3"].find((python) =>
  canRun(python, "-c", "import luma.led_matrix.device"),
);

function skipUnless(isThere, reason) {
  // Not every test runner prints the reason for a skip.
  if (!isThere) console.warn(`Skipped: ${reason}`);
  return { ...SLOW, skip: !isThere && reason };
}

const docs = () => readFileSync(pathOf("../docs/conformance.md"), "utf8");
const summaryOf = (report) => formatReport(report, "table").trimEnd().split("\n").at(-1);
const wasteOf = (report, id) => report.results.find((result) => result.id === id).wastedBytes;

function assertDocumented(report) {
  assert.ok(reportPassed(report), formatReport(report, "table"));
  assert.ok(docs().includes(summaryOf(report)), `docs/conformance.md lacks "${summaryOf(report)}"`);
}

test("ledwire passes as the docs say, and wastes no byte", SLOW, async () => {
  const report = await run();
  assertDocumented(report);
  const pictures = report.results.filter(({ kind }) => kind === "picture");
  assert.deepEqual(new Set(pictures.map(({ wastedBytes }) => wastedBytes)), new Set([0]));
});

const needsPython = skipUnless(canRun("python3", "--version"), "the example driver needs python3");
test("the example driver passes as the docs say, though it pads text its own way", needsPython, async () => {
  const report = await run({
    device: "sc4dlite",
    impl: `python3 "${pathOf("drivers/example.py")}"`,
    timeoutMs: 30_000,
  });
  assertDocumented(report);
  assert.equal(report.results.find(({ id }) => id === "text-of-3").status, "differs");
});

const needsLuma = skipUnless(LUMA_PYTHON, "luma is not installed (Debian: python3-luma.led-matrix)");
test("luma passes as the docs say, and resends what has not changed", needsLuma, async () => {
  const impl = `${LUMA_PYTHON} "${pathOf("drivers/luma_max7219.py")}"`;
  const report = await run({ device: "max7219", impl, timeoutMs: 30_000 });
  assertDocumented(report);
  assert.deepEqual([wasteOf(report, "unchanged"), wasteOf(report, "one-pixel")], [64, 56]);
});
