import { createScreen } from "@ledwire/core";
import { type Board, ChainEmulator, type ChainOptions } from "./chain.ts";
import { type Corner, type MountedModule, measureWall, mountGrid } from "./mounting.ts";
import { traceLeds, type WiringName } from "./wirings.ts";

/** A wall of 1 to 65,536 modules, as mounted. */
export interface Max7219EmulatorOptions extends ChainOptions {
  /** Modules across; default 4. */
  readonly columns?: number | undefined;
  /** Modules down; default 1. */
  readonly rows?: number | undefined;
  /** Default `fc16`. */
  readonly wiring?: WiringName | undefined;
  /** The corner where data enters; default `bottom-right`. */
  readonly input?: Corner | undefined;
  /** Every second row, counted from the input's, runs back with its modules turned 180°. */
  readonly snake?: boolean | undefined;
  /** Replaces the grid: each module, in chain order from the input. Gaps are dark. */
  readonly placements?: readonly MountedModule[] | undefined;
}

function buildWall(options: Max7219EmulatorOptions): Board {
  const { columns = 4, rows = 1, wiring: wallWiring = "fc16", input = "bottom-right", snake = false } = options;
  const mounted = options.placements ?? mountGrid(columns, rows, input, snake);
  const { width, height } = measureWall(mounted);
  const corners = Int32Array.from(mounted, ({ x, y }) => y * width + x);
  const traced = new Map<string, Int32Array>();
  const offsets = mounted.map(({ wiring = wallWiring, rotate = 0 }) => {
    const key = `${wiring} ${rotate}`;
    const leds = traced.get(key) ?? traceLeds(wiring, rotate, width);
    traced.set(key, leds);
    return leds;
  });
  return {
    screen: createScreen("dots", width, height),
    modules: mounted.length,
    digits: 8,
    ledAt: (module, digit, bit) => corners[module] + offsets[module][digit * 8 + bit],
  };
}

/**
 * A chain of MAX7219 8x8 modules with red LEDs. Its violations are `short-packet`, `long-packet`, `odd-packet`,
 * `wrong-select`, `undefined-register`, `unwritten-digit`, `code-b-on-matrix` and `scan-overcurrent`.
 */
export class Max7219Emulator extends ChainEmulator {
  constructor(options: Max7219EmulatorOptions = {}) {
    super(buildWall(options), options);
  }
}
