import type { Bitmap, Packets } from "@ledwire/core";
import { load } from "./encode.ts";
import { ADDRESS, ALL_COLUMNS, BRIGHTNESS, CLEAR, COLUMNS, POSITIONS, ROWS } from "./protocol.ts";

/** The part's maximum rating: LEDs lit at 100%. */
const MAX_LIT = 128;

// A level is the low bits of a brightness control word.
const FULL_LEVEL = 0;
/** 53%, at which the part's own lamp test lights all 200 LEDs. */
const SAFE_LEVEL = 1;
const UNKNOWN = -1;

/** Five rows for each of eight characters. */
const ALL_ROWS = 40;

/** The longest plan: every address and row, and two other bytes. */
export const MAX_PLAN_BYTES = 50;

/** The builder's method that a plan is for. */
export type Purpose = "start" | "full" | "update" | "refresh";

function countDots(row: number): number {
  return (row & 1) + ((row >> 1) & 1) + ((row >> 2) & 1) + ((row >> 3) & 1) + (row >> 4);
}

const BLANK = /* @__PURE__ */ new Uint8Array(ALL_ROWS);

/** What one display holds, and the bytes that take it to the next frame. Nothing is remembered until `commit`. */
export class Planner {
  /** Bytes in the plan. */
  length = 0;
  /** The display's brightness level, as last sent. */
  level: number = UNKNOWN;
  private readonly module: number;
  private readonly bytes = new Uint8Array(MAX_PLAN_BYTES);
  /** Character by character. It means nothing while `lit` is unknown. */
  private readonly shown = new Uint8Array(ALL_ROWS);
  private lit = UNKNOWN;
  private address = UNKNOWN;
  private readonly next = new Uint8Array(ALL_ROWS);
  private nextLit = 0;
  private nextAddress = UNKNOWN;
  private nextLevel = UNKNOWN;

  constructor(module: number) {
    this.module = module;
  }

  forget(): void {
    this.lit = UNKNOWN;
    this.address = UNKNOWN;
  }

  /** Sends the level nearest to `wanted` that is safe for what the display holds. */
  sendLevel(out: Packets, wanted: number): void {
    this.level = safeLevel(wanted, this.lit);
    load(out, BRIGHTNESS | this.level, this.module);
  }

  plan(frame: Bitmap, wantedLevel: number, purpose: Purpose): void {
    this.read(frame);
    this.length = 0;
    this.nextAddress = this.address;
    this.nextLevel = safeLevel(wantedLevel, this.nextLit);
    if (purpose === "start" || (purpose === "update" && this.lit === UNKNOWN)) this.planFromClear(purpose === "start");
    else if (purpose === "update") this.planChanges();
    else this.planRewrite(purpose === "refresh" || this.lit === UNKNOWN);
  }

  commit(out: Packets): void {
    for (let i = 0; i < this.length; i++) load(out, this.bytes[i], this.module);
    this.shown.set(this.next);
    this.lit = this.nextLit;
    this.address = this.nextAddress;
    this.level = this.nextLevel;
  }

  private read(frame: Bitmap): void {
    const { words, stride } = frame;
    let lit = 0;
    for (let position = 0; position < POSITIONS; position++) {
      const x = (this.module * POSITIONS + position) * COLUMNS;
      // Negative when the character runs on into the next word.
      const spare = 32 - COLUMNS - (x & 31);
      for (let row = 0; row < ROWS; row++) {
        const at = row * stride + (x >> 5);
        const dots = spare >= 0 ? words[at] >> spare : (words[at] << -spare) | (words[at + 1] >>> (32 + spare));
        this.next[position * ROWS + row] = dots & ALL_COLUMNS;
        lit += countDots(dots & ALL_COLUMNS);
      }
    }
    this.nextLit = lit;
  }

  /** The datasheet's own sequence. It is safe from any state: after the clear, the count only rises to the frame's. */
  private planFromClear(everyRow: boolean): void {
    this.putClear();
    this.put(BRIGHTNESS | this.nextLevel);
    this.putInOrder(BLANK, everyRow);
  }

  /** The fewest bytes. A level below 100% goes before the rows, and 100% after them. */
  private planChanges(): void {
    const { shown, level, nextLevel } = this;
    if (nextLevel !== level && nextLevel !== FULL_LEVEL) this.put(BRIGHTNESS | nextLevel);
    const risky = level === FULL_LEVEL && nextLevel === FULL_LEVEL && this.mayOvershoot();
    // The addressed character needs no address if it goes first, which it may unless that lights too many LEDs.
    const first = risky && this.lit + this.gain(this.address) > MAX_LIT ? UNKNOWN : this.address;
    if (1 + this.cost(BLANK, 0) < this.cost(shown, first)) {
      this.putClear();
      this.putInOrder(BLANK, false);
    } else if (risky) this.putDarkFirst(false, first);
    else this.putInOrder(shown, false);
    if (nextLevel !== level && nextLevel === FULL_LEVEL) this.put(BRIGHTNESS | nextLevel);
  }

  /** Every address and row with no clear, so nothing blinks. With `doubtLevel`, the part may be at 100% by now. */
  private planRewrite(doubtLevel: boolean): void {
    const { level, nextLevel } = this;
    const during = nextLevel === FULL_LEVEL ? safeLevel(FULL_LEVEL, this.lit) : nextLevel;
    if (during !== FULL_LEVEL && (doubtLevel || during !== level)) this.put(BRIGHTNESS | during);
    if (during === FULL_LEVEL && this.mayOvershoot()) this.putDarkFirst(true, UNKNOWN);
    else this.putInOrder(this.shown, true);
    if (nextLevel === FULL_LEVEL && (doubtLevel || level !== FULL_LEVEL)) this.put(BRIGHTNESS | FULL_LEVEL);
  }

  /** Whether some order of the rows would pass the limit on the way. */
  private mayOvershoot(): boolean {
    let peak = this.lit;
    for (let i = 0; i < ALL_ROWS && peak <= MAX_LIT; i++) peak += Math.max(this.rowGain(i), 0);
    return peak > MAX_LIT;
  }

  private rowGain(index: number): number {
    return countDots(this.next[index]) - countDots(this.shown[index]);
  }

  /** How many more LEDs a character lights in the next frame. */
  private gain(position: number): number {
    let gain = 0;
    for (let row = 0; row < ROWS; row++) gain += this.rowGain(position * ROWS + row);
    return gain;
  }

  /** Bytes to reach the next frame from `from`, when character `addressed` needs no address. */
  private cost(from: Uint8Array, addressed: number): number {
    let bytes = 0;
    for (let position = 0; position < POSITIONS; position++) {
      let rows = 0;
      for (let i = position * ROWS; i < (position + 1) * ROWS; i++) if (this.next[i] !== from[i]) rows++;
      bytes += rows > 0 && position !== addressed ? rows + 1 : rows;
    }
    return bytes;
  }

  /** The addressed character, then the others from the left. With `everyRow`, every address is sent too. */
  private putInOrder(from: Uint8Array, everyRow: boolean): void {
    if (everyRow) this.nextAddress = UNKNOWN;
    const lead = this.nextAddress;
    if (lead !== UNKNOWN) this.putRows(from, everyRow, lead, -COLUMNS, COLUMNS);
    for (let position = 0; position < POSITIONS; position++) {
      if (position !== lead) this.putRows(from, everyRow, position, -COLUMNS, COLUMNS);
    }
  }

  /**
   * Character `first`, then those that lose light, then those that gain it, and the rows of each likewise. After
   * `first` the count falls and then rises to the frame's own, so there is no need to dim.
   */
  private putDarkFirst(everyRow: boolean, first: number): void {
    if (everyRow) this.nextAddress = UNKNOWN;
    for (let pass = 0; pass < 3; pass++) {
      for (let position = 0; position < POSITIONS; position++) {
        if (pass !== (position === first ? 0 : this.gain(position) > 0 ? 2 : 1)) continue;
        this.putRows(this.shown, everyRow, position, -COLUMNS, 0);
        this.putRows(this.shown, everyRow, position, 1, COLUMNS);
      }
    }
  }

  /** Those rows of a character that gain from `minGain` to `maxGain` LEDs. */
  private putRows(from: Uint8Array, everyRow: boolean, position: number, minGain: number, maxGain: number): void {
    for (let row = 0; row < ROWS; row++) {
      const index = position * ROWS + row;
      if (!everyRow && this.next[index] === from[index]) continue;
      const gain = this.rowGain(index);
      if (gain < minGain || gain > maxGain) continue;
      if (this.nextAddress !== position) this.put(ADDRESS | position);
      this.nextAddress = position;
      this.put((row << COLUMNS) | this.next[index]);
    }
  }

  private putClear(): void {
    this.put(CLEAR);
    this.nextAddress = 0;
  }

  private put(byte: number): void {
    this.bytes[this.length++] = byte;
  }
}

function safeLevel(wanted: number, lit: number): number {
  return wanted === FULL_LEVEL && (lit > MAX_LIT || lit === UNKNOWN) ? SAFE_LEVEL : wanted;
}
