// Heap counters mislead: they forget what a collection frees, and Bun's count only what the last collection marked.
import { createRequire } from "node:module";
import { GCProfiler, getHeapStatistics } from "node:v8";

/** Runs `run` that many times and gives the bytes taken from the heap. */
type Meter = (run: () => void, calls: number) => number;

const ROUNDS = 7;
/** A meter's own use differs by less than this from one reading to the next. */
const NOISE_BYTES = 1024;
/** JavaScriptCore's smallest cell. */
const CELL_BYTES = 16;
/** Cells of the engine's own bookkeeping. A census makes a varying number of them. */
const ENGINE_CELL = /^(Structure|PropertyTable)|CodeBlock$/;
/** The blocks of 16 kB that a census itself may open. */
const CENSUS_BYTES = 4 * 16_384;

function repeat(run: () => void, calls: number): void {
  for (let i = 0; i < calls; i++) run();
}

/** V8: how much the heap grew, plus what collections freed meanwhile. */
const readV8: Meter = (run, calls) => {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  repeat(run, calls);
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes;
};

function createMeterV8(): Meter {
  const idle = Math.max(0, Math.min(...Array.from({ length: 4 }, () => readV8(() => {}, 0))));
  return (run, calls) => readV8(run, calls) - idle;
}

/**
 * JavaScriptCore: the census by type walks the heap, so it sees every new cell, though not its size. The heap's
 * capacity sees sizes and array storage, though only in blocks. Each is a lower bound.
 */
function createMeterJsc(): Meter {
  const { gcAndSweep, heapStats }: typeof import("bun:jsc") = createRequire(import.meta.url)("bun:jsc");
  const cellsOf = ({ objectTypeCounts }: ReturnType<typeof heapStats>): number =>
    Object.entries(objectTypeCounts).reduce((sum, [type, count]) => (ENGINE_CELL.test(type) ? sum : sum + count), 0);
  const meter: Meter = (run, calls) => {
    gcAndSweep();
    // Two in a row show what a census itself costs.
    const idle = heapStats();
    const before = heapStats();
    repeat(run, calls);
    const after = heapStats();
    if (after.objectCount === idle.objectCount) {
      const cells = cellsOf(after) - 2 * cellsOf(before) + cellsOf(idle);
      return Math.max(0, cells * CELL_BYTES, after.heapCapacity - before.heapCapacity - CENSUS_BYTES);
    }
    // A collection has destroyed the evidence, so a shorter run stands for this one.
    if (calls <= 1) return Number.POSITIVE_INFINITY;
    const fewer = Math.ceil(calls / 4);
    return (meter(run, fewer) * calls) / fewer;
  };
  return meter;
}

/**
 * Heap bytes that one call of `run` allocates once the engine has compiled it: 0 for code that allocates nothing.
 * The compiler allocates too, now and then, so this is the second least of several rounds of `calls` calls (at least
 * 100) after one to warm up. On Bun, a result above 0 is a lower bound.
 */
export function measureAllocation(run: () => void, calls = 10_000): number {
  if (!(calls >= 100)) throw new RangeError(`Cannot measure allocation: calls is ${calls}, needs at least 100`);
  const meter = "Bun" in globalThis ? createMeterJsc() : createMeterV8();
  repeat(run, calls);
  const readings: number[] = [];
  while (readings.length < ROUNDS && !(readings[1] < NOISE_BYTES)) {
    const bytes = meter(run, calls);
    // V8's heap can shrink with no collection, as its sweeper catches up. Such a reading says nothing.
    if (bytes > -NOISE_BYTES) readings.push(bytes);
    readings.sort((a, b) => a - b);
  }
  return readings[1] < NOISE_BYTES ? 0 : readings[1] / calls;
}
