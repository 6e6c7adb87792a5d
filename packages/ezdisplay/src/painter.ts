import type { Packets } from "@ledwire/core";
import { encodeColorPixel, encodeFilledRectangle, encodeLine } from "./encode.ts";
import { type EzDisplayTarget, HEIGHT, WIDTH } from "./protocol.ts";

/** The rows of column `x` that have this colour, as a mask: bit 0 is the top. */
function rowsColored(frame: Uint8Array, x: number, color: number): number {
  let rows = 0;
  for (let y = 0; y < HEIGHT; y++) if (frame[y * WIDTH + x] === color) rows |= 1 << y;
  return rows;
}

const rowsBetween = (top: number, bottom: number): number => (2 << bottom) - (1 << top);
const topRow = (rows: number): number => 31 - Math.clz32(rows & -rows);
const bottomRow = (rows: number): number => 31 - Math.clz32(rows);

function countRows(rows: number): number {
  let count = 0;
  for (let rest = rows; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** Knows which pixels of display memory are wrong, and puts them right a rectangle at a time. */
export class Painter {
  private readonly target: EzDisplayTarget;
  /** For each column, the rows that are wrong. */
  private readonly wrong = new Uint8Array(WIDTH);
  /** For each column, the rows that the frame wants in the colour being painted. */
  private readonly wanted = new Uint8Array(WIDTH);
  /** For each column, the rows that this colour may cover. */
  private readonly allowed = new Uint8Array(WIDTH);
  private readonly histogram = new Uint16Array(256);

  constructor(target: EzDisplayTarget) {
    this.target = target;
  }

  /** Starts from display memory that holds `memory`, or anything at all. */
  compare(frame: Uint8Array, memory: Uint8Array | undefined): void {
    for (let x = 0; x < WIDTH; x++) {
      let rows = 0;
      for (let y = 0; y < HEIGHT; y++) {
        if (memory === undefined || memory[y * WIDTH + x] !== frame[y * WIDTH + x]) rows |= 1 << y;
      }
      this.wrong[x] = rows;
    }
  }

  /** Starts from display memory that is all black. */
  compareWithBlack(frame: Uint8Array): void {
    for (let x = 0; x < WIDTH; x++) this.wrong[x] = ~rowsColored(frame, x, 0);
  }

  /** The leftmost column with a wrong pixel, or -1. */
  firstWrongColumn(): number {
    for (let x = 0; x < WIDTH; x++) if (this.wrong[x] !== 0) return x;
    return -1;
  }

  /**
   * Fills the box around the wrong pixels, of which there must be one, with the colour that most pixels in it want:
   * most of all of them, or with `wrongOnly` most of the wrong ones.
   */
  wipe(out: Packets, frame: Uint8Array, wrongOnly: boolean): void {
    const { wrong, histogram } = this;
    const left = this.firstWrongColumn();
    let right = left;
    let rows = 0;
    for (let x = left; x < WIDTH; x++) {
      if (wrong[x] !== 0) right = x;
      rows |= wrong[x];
    }
    histogram.fill(0);
    let commonest = 0;
    for (let y = topRow(rows); y <= bottomRow(rows); y++) {
      for (let x = left; x <= right; x++) {
        if (wrongOnly && (wrong[x] & (1 << y)) === 0) continue;
        const color = frame[y * WIDTH + x];
        if (++histogram[color] > histogram[commonest]) commonest = color;
      }
    }
    this.paint(out, frame, left, right, rows, commonest);
  }

  /**
   * Paints the rectangle that mends the top wrong pixel of column `left`, and as many others as it can. With
   * `overpaint` it may cover wrong pixels that want another colour, since their turn is still to come.
   */
  mend(out: Packets, frame: Uint8Array, left: number, overpaint: boolean): void {
    const { wrong, wanted, allowed } = this;
    const seed = topRow(wrong[left]);
    const color = frame[seed * WIDTH + left];
    let end = left;
    for (; end < WIDTH; end++) {
      wanted[end] = rowsColored(frame, end, color);
      allowed[end] = overpaint ? wanted[end] | wrong[end] : wanted[end];
      if ((allowed[end] & (1 << seed)) === 0) break;
    }
    let bestCount = 0;
    let bestRight = left;
    let bestRows = 0;
    for (let top = seed; top >= 0; top--) {
      for (let bottom = seed; bottom < HEIGHT; bottom++) {
        const span = rowsBetween(top, bottom);
        let count = 0;
        let rows = 0;
        for (let x = left; x < end && (allowed[x] & span) === span; x++) {
          const mended = wrong[x] & wanted[x] & span;
          count += countRows(mended);
          rows |= mended;
          if (count > bestCount) {
            bestCount = count;
            bestRight = x;
            bestRows = rows;
          }
        }
      }
    }
    this.paint(out, frame, left, bestRight, bestRows, color);
  }

  /** Paints from the first to the last of `rows`, with the plainest command that does it. */
  private paint(out: Packets, frame: Uint8Array, left: number, right: number, rows: number, color: number): void {
    const top = topRow(rows);
    const bottom = bottomRow(rows);
    if (left === right && top === bottom) encodeColorPixel(out, left, top, color, this.target);
    else if (left === right || top === bottom) encodeLine(out, left, top, right, bottom, color, this.target);
    else encodeFilledRectangle(out, left, top, right, bottom, color, this.target);
    const span = rowsBetween(top, bottom);
    for (let x = left; x <= right; x++)
      this.wrong[x] = (this.wrong[x] & ~span) | (span & ~rowsColored(frame, x, color));
  }
}
