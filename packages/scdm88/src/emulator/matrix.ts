import { romGlyphRow } from "@ledwire/core";

export const MAX_MESSAGE = 20;
export const PAGES = 10;

// The datasheet's animations are lost with its figures. This arrow, rolling the way it points, stands in for them.
const UP_ARROW: readonly string[] = [
  "...##...",
  "..####..",
  ".######.",
  "########",
  "...##...",
  "...##...",
  "...##...",
  "........",
];
const UP = 0;
const DOWN = 1;
const RIGHT = 2;

/** Up to 20 character codes. */
export class Message {
  readonly codes: Uint8Array = new Uint8Array(MAX_MESSAGE);
  length = 0;

  assign(codes: Uint8Array, length: number): void {
    this.codes.set(codes);
    this.length = length;
  }
}

/** The picture at each step of whatever is playing. A picture is eight columns from the left, bit 0 at the top. */
export class Matrix {
  /** The present picture, after `draw`. */
  readonly columns: Uint8Array = new Uint8Array(8);
  private readonly pages = new Uint8Array(PAGES * 8);
  private readonly message = new Message();
  private playing: "still" | "scroll" | "animate" | "arrow" = "still";
  private arrow = UP;
  /** Steps before the picture repeats. */
  period = 1;

  /** Stops at whatever `columns` holds. */
  hold(): void {
    this.playing = "still";
    this.period = 1;
  }

  showCharacter(code: number): void {
    this.hold();
    this.drawCharacter(code);
  }

  playMessage(how: "scroll" | "animate", codes: Uint8Array, length: number): void {
    this.showCharacter(0x20);
    if (length === 0) return;
    this.message.assign(codes, length);
    this.playing = how;
    this.period = length;
    if (how === "animate") return;
    // Less the last gap: the dark picture that ends one round is the one that starts the next.
    this.period = 8 - 1;
    for (let i = 0; i < length; i++) this.period += characterWidth(codes[i]) + 1;
  }

  /** Up, down, right or left, as 0 to 3. */
  playArrow(arrow: number): void {
    this.playing = "arrow";
    this.arrow = arrow;
    this.period = 8;
  }

  savePage(page: number): void {
    this.pages.set(this.columns, page * 8);
  }

  /** Takes a step below `period`. */
  draw(step: number): void {
    if (this.playing === "scroll") this.drawScroll(step);
    else if (this.playing === "animate") this.drawCharacter(this.message.codes[step]);
    else if (this.playing === "arrow") this.drawArrow(step);
  }

  private drawCharacter(code: number): void {
    const margin = code < PAGES ? 0 : 1;
    this.columns.fill(0);
    this.place(code, margin);
  }

  private drawScroll(step: number): void {
    this.columns.fill(0);
    let left = 8 - step;
    for (let i = 0; i < this.message.length; i++) {
      const code = this.message.codes[i];
      this.place(code, left);
      left += characterWidth(code) + 1;
    }
  }

  private place(code: number, left: number): void {
    const right = Math.min(left + characterWidth(code), 8);
    for (let x = Math.max(left, 0); x < right; x++) {
      this.columns[x] = code < PAGES ? this.pages[code * 8 + x - left] : romColumn(code, x - left);
    }
  }

  private drawArrow(step: number): void {
    const { arrow } = this;
    this.columns.fill(0);
    for (let x = 0; x < 8; x++) {
      for (let y = 0; y < 8; y++) {
        const behindFront = arrow === UP ? y : arrow === DOWN ? 7 - y : arrow === RIGHT ? 7 - x : x;
        const across = arrow <= DOWN ? x : y;
        if (UP_ARROW[(behindFront + step) & 7].charCodeAt(across) === 0x23) this.columns[x] |= 1 << y;
      }
    }
  }
}

function characterWidth(code: number): number {
  return code < PAGES ? 8 : 5;
}

function romColumn(code: number, x: number): number {
  let column = 0;
  for (let y = 0; y < 7; y++) column |= ((romGlyphRow(code, y) >> (4 - x)) & 1) << y;
  return column;
}
