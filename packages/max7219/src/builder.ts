import { type Bitmap, checkSize, createBitmap, refusal } from "@ledwire/core";
import { Max7219ChainBuilder, type Max7219ChainOptions } from "./chain-builder.ts";
import { type Max7219Layout, tilePicture } from "./layout.ts";
import { encodeRuns } from "./run-encoder.ts";
import { planRuns } from "./runs.ts";
import { exchangeTiles } from "./tile-moves.ts";

/** The options of `Max7219Builder`. */
export interface Max7219BuilderOptions extends Max7219Layout, Max7219ChainOptions {}

/** Builds frames for a chain of 1 to 65,536 8x8 matrices. A full frame is 8 packets. */
export class Max7219Builder extends Max7219ChainBuilder<Bitmap> {
  declare private readonly plan: Int32Array;
  declare private readonly strip: Int32Array;
  /** Present when the chain runs down the picture, and so is planned on the picture with its tiles exchanged. */
  declare private readonly exchanged: Bitmap | undefined;

  constructor(options: Max7219BuilderOptions = {}) {
    // The command's flag, and so the natural guess, which would otherwise give four modules without a word.
    if ("modules" in options) throw refusal("value", "lay out modules", "modules is no option, needs columns");
    const [width, height, tiles] = tilePicture(options);
    super(width, height, tiles.length, 0, options);
    const across = planRuns(tiles);
    const down = planRuns(tiles.map((tile) => ({ ...tile, x: tile.y, y: tile.x })));
    const exchange = !options.placements && down.length < across.length;
    this.plan = exchange ? down : across;
    this.exchanged = exchange ? createBitmap(height, width) : undefined;
    this.strip = new Int32Array(Math.min(2 * tiles.length, (exchange ? height : width) >> 2) + 6);
  }

  createFrame(): Bitmap {
    return createBitmap(this.width, this.height);
  }

  protected encode(frame: Bitmap, wire: DataView): void {
    checkSize("send frame", frame, this.width, this.height);
    if (this.exchanged) exchangeTiles(this.exchanged, frame);
    encodeRuns(wire, 2 * this.modules, this.plan, this.exchanged ?? frame, this.strip);
  }
}
