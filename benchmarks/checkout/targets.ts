import { type Row, registersOf } from "../row.ts";
import { type Results, select, stripOf, WIRING_OF } from "./results.ts";
import { priceOnePixel } from "./sizes.ts";

/** A target and how it fared. Its figure is the worst of the cases that it covers. */
export interface Verdict {
  readonly what: string;
  readonly target: string;
  readonly unit: string;
  /** One for each of `TARGET_RUNTIMES`; undefined where nothing was measured. */
  readonly figures: readonly (number | undefined)[];
  readonly outcome: "met" | "missed" | "not measured";
}

export const TARGET_RUNTIMES: readonly string[] = ["bun", "deno"];

const BOUNDS = {
  "at most": { worst: Math.max, holds: (figure: number, bound: number) => figure <= bound },
  under: { worst: Math.max, holds: (figure: number, bound: number) => figure < bound },
  "at least": { worst: Math.min, holds: (figure: number, bound: number) => figure >= bound },
};

export function judge(
  what: string,
  [relation, bound, unit]: readonly [keyof typeof BOUNDS, number, string],
  casesOn: (runtime: string) => readonly (number | undefined)[],
): Verdict {
  const { worst, holds } = BOUNDS[relation];
  const figures = TARGET_RUNTIMES.map((runtime) => {
    const cases = casesOn(runtime).filter((figure) => figure !== undefined);
    return cases.length > 0 ? worst(...cases) : undefined;
  });
  const measured = figures.filter((figure) => figure !== undefined);
  const outcome = measured.length === 0 ? "not measured" : holds(worst(...measured), bound) ? "met" : "missed";
  return { what, target: `${relation} ${bound}${unit}`, unit, figures, outcome };
}

const isQuarterTurned = ({ layout }: Row): boolean => /rotate (90|270)/.test(layout);
const isNarrow = ({ layout }: Row): boolean => /^\dx/.test(layout);
const isOneRow = ({ layout }: Row): boolean => /x1\b/.test(layout);

/** The full frames of grids that are snaked or turned. */
export const wallsOf = (rows: readonly Row[], runtime: string): Row[] =>
  select(rows, { runtime, case: "full" }).filter(({ layout }) => /^\d/.test(layout));

function layoutVerdicts({ rows }: Results): Verdict[] {
  const against = (what: string, covers: (row: Row) => boolean, strip?: string): Verdict =>
    judge(what, ["at most", 2, "x"], (runtime) =>
      wallsOf(rows, runtime)
        .filter(covers)
        .map((row) => row.nsPerModule / stripOf(rows, runtime, strip ?? row.wiring).nsPerModule),
    );
  return [
    against("Snaked or half-turned walls, over their wiring's strip", (row) => !isQuarterTurned(row) && !isNarrow(row)),
    against("The same, 7 modules wide", isNarrow),
    against("Quarter-turned walls, over the column strip", (row) => isQuarterTurned(row) && !isOneRow(row), "generic"),
    against("A quarter-turned strip, over the column strip", isOneRow, "generic"),
    against("All that is quarter-turned, over its wiring's strip", isQuarterTurned),
  ];
}

export function judgeTargets(results: Results): Verdict[] {
  const { rows, peers, probes, seconds, builderBytes, firstByteMs } = results;
  const strips = (runtime: string, wanted: Partial<Row>): Row[] =>
    select(rows, { runtime, layout: "strip", modules: 1024, case: "full", ...wanted });
  const overC = (keeps: (wiring: string) => boolean) => (runtime: string) =>
    strips(runtime, {}).flatMap(({ wiring, ratioToC }) => (keeps(wiring) ? [ratioToC] : []));
  const ofWire = (name: Row["case"]) => (runtime: string) =>
    strips(runtime, { case: name }).map(({ framesPerSecond, wireUs }) => 1e8 / framesPerSecond / wireUs);
  const serialOn = (runtime: string) => probes.find((probe) => probe.runtime === runtime)?.serial ?? [];
  // Its best at any length, since its long frames are the ones that a busy machine would interrupt.
  const luma = peers.filter(({ peer }) => peer.startsWith("luma"));
  const pixels = [priceOnePixel({ mode: "at" }), priceOnePixel({ mode: "hex" })];
  return [
    judge(
      "Full frame, 1,024 `fc16` modules, over C at `-O2`",
      ["at most", 1.2, "x"],
      overC((wiring) => wiring === "fc16"),
    ),
    judge(
      "The same, column wirings",
      ["at most", 0.8, "x"],
      overC((wiring) => registersOf(wiring) === "columns"),
    ),
    ...layoutVerdicts(results),
    judge("Full frame and scrolling, time a module at 65,536 over 1,024", ["at most", 2, "x"], (runtime) =>
      select(rows, { runtime, modules: 65536 }).map(
        (row) => row.nsPerModule / strips(runtime, { wiring: row.wiring, case: row.case })[0].nsPerModule,
      ),
    ),
    judge("Builder memory a module", ["at most", 64, " bytes"], (runtime) => (runtime === "bun" ? [builderBytes] : [])),
    judge("Scrolling text, 1,024 modules, of its wire time at 10 MHz", ["under", 1, "%"], ofWire("scroll")),
    judge("The same, drawn anew from a string for each frame", ["under", 1, "%"], ofWire("text")),
    judge("luma's best time a module, over ledwire's at 1,024", ["at least", 500, "x"], (runtime) =>
      luma.map((peer) => peer.nsPerModule / stripOf(rows, runtime, WIRING_OF[peer.registers]).nsPerModule),
    ),
    judge("Serial displays, of the rate that baud and pauses allow", ["at least", 90, "%"], (runtime) =>
      serialOn(runtime).map(({ share }) => 100 * share),
    ),
    judge("Serial packets sent early", ["at most", 0, ""], (runtime) => serialOn(runtime).map(({ early }) => early)),
    ...Object.entries(firstByteMs).map(([output, ms]) =>
      judge(`The command, start to first byte, \`--to ${output}\``, ["under", 150, " ms"], (runtime) =>
        runtime === "bun" ? [ms] : [],
      ),
    ),
    judge("ezDisplay, a raw image's line time over one pixel's", ["at least", 5, "x"], (runtime) =>
      runtime === "bun" ? pixels.map(({ imageUs, pixelUs }) => imageUs / pixelUs) : [],
    ),
    judge("Bytes allocated a frame, any case", ["at most", 0, ""], (runtime) =>
      rows.flatMap((row) => (row.runtime === runtime ? [row.bytesAllocated] : [])),
    ),
    judge("A default `ledwire bench`", ["under", 40, " s"], (runtime) => [seconds[runtime]]),
  ];
}
