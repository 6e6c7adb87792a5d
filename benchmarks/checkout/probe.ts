// What has to be measured on Bun and on Deno but is no part of `ledwire bench`. Prints a `Probe` as JSON.
import { existsSync, readFileSync } from "node:fs";
import { readFont } from "@ledwire/font/files";
import * as Effect from "effect/Effect";
import { RUNTIME } from "../row.ts";
import { NO_PSEUDO_TERMINALS } from "./pseudo-terminal.ts";
import { measureSerialRates, type SerialRate } from "./serial-rate.ts";

export interface Probe {
  readonly runtime: string;
  readonly serial: readonly SerialRate[];
  /** The first `readFont` call of a process, where Debian's `unifont` is installed. */
  readonly unifont?: { readonly glyphs: number; readonly ms: number };
}

const UNIFONT = "/usr/share/unifont/unifont.hex";

function timeUnifont(): Probe["unifont"] {
  if (!existsSync(UNIFONT)) return undefined;
  const bytes = readFileSync(UNIFONT);
  const startMs = performance.now();
  const glyphs = readFont(bytes).codePoints.length;
  return { glyphs, ms: performance.now() - startMs };
}

const probe: Probe = {
  runtime: RUNTIME,
  unifont: timeUnifont(),
  serial: NO_PSEUDO_TERMINALS ? [] : await Effect.runPromise(measureSerialRates),
};
console.log(JSON.stringify(probe));
