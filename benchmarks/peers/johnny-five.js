// Times johnny-five's full frame, as peer.ts describes. It stops at whole bytes: the bit-banging after them is left out.
import { EventEmitter } from "node:events";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";

const WARM_UP_MS = 100;
const { Board, Led } = createRequire(import.meta.url)("johnny-five");
const [modules, milliseconds] = process.argv.slice(3).map(Number);
const picture = readFileSync(0);

const io = Object.assign(new EventEmitter(), {
  name: "Mock",
  isReady: true,
  MODES: { OUTPUT: 1 },
  pins: Array.from({ length: 8 }, () => ({ supportedModes: [1] })),
  analogPins: [],
  normalize: Number,
  pinMode() {},
  digitalWrite() {},
});
const board = new Board({ io, repl: false, debug: false, sigint: false });
// It sends one register of one module at a time, with no-ops for the rest of the chain.
const wire = new Uint8Array(16 * modules * modules);
let length = 0;
/** @type {(dataPin: number, clockPin: number, byte: number) => void} */
board.shiftOut = (_dataPin, _clockPin, byte) => {
  wire[length++] = byte;
};
const matrix = new Led.Matrix({ board, pins: { data: 2, clock: 3, cs: 4 }, devices: modules });
const glyphs = Array.from({ length: modules }, (_, device) =>
  Array.from({ length: 8 }, (_, row) => picture[row * modules + modules - 1 - device]),
);

/** @type {(budgetMs: number) => number} */
function medianNs(budgetMs) {
  const samples = [];
  for (const end = performance.now() + budgetMs; samples.length < 5 || performance.now() < end; ) {
    length = 0;
    const start = performance.now();
    for (let device = 0; device < modules; device++) matrix.draw(device, glyphs[device]);
    samples.push(1e6 * (performance.now() - start));
  }
  return samples.sort((a, b) => a - b)[samples.length >> 1];
}

medianNs(WARM_UP_MS);
process.stdout.write(`${medianNs(milliseconds)}\n`);
process.stdout.write(wire.subarray(0, length), () => process.exit());
