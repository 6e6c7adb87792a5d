import { checkChoice, createScreen, type Screen } from "@ledwire/core";
import { Canvas, HEIGHT, PIXELS, WIDTH } from "./canvas.ts";
import type { Instruction } from "./instruction.ts";
import type { EzDisplayEmulatorOptions } from "./options.ts";
import { DOWN, INSIDE_OUT, LEFT, Pass, RIGHT, UP } from "./pass.ts";

export const CREATE = "create ezDisplay emulator";
const WHITE = 111;
const CELL_WIDTH = 6;

/** RGB332, where level 3 is already full. What red and green levels 4 to 7 do is unknown; they show as full too. */
function rgbOf(code: number): number {
  return ((Math.min(code >> 5, 3) << 16) | (Math.min((code >> 2) & 7, 3) << 8) | (code & 3)) * 85;
}

/** What commands do to the panel, once they have been framed and checked. */
export class Panel {
  private readonly memory = new Canvas();
  readonly shown: Uint8Array = new Uint8Array(PIXELS);
  readonly pass: Pass = new Pass(this.memory.codes, this.shown);
  private readonly screen = createScreen("dots", WIDTH, HEIGHT);
  /** Where each pixel of a raw image lands. */
  private readonly imagePlaces = new Uint16Array(PIXELS);
  private readonly lsbFirst: boolean;
  private color = WHITE;
  private background = 0;
  private brightness = 3;
  on = true;

  constructor({ scan = "rows", origin = "top-left", bitOrder = "msb-first" }: EzDisplayEmulatorOptions) {
    const byColumns = checkChoice(CREATE, "scan", scan, ["rows", "columns"]) === 1;
    checkChoice(CREATE, "origin", origin, ["top-left", "top-right", "bottom-left", "bottom-right"]);
    this.lsbFirst = checkChoice(CREATE, "bitOrder", bitOrder, ["msb-first", "lsb-first"]) === 1;
    for (let y = 0; y < HEIGHT; y++) {
      for (let x = 0; x < WIDTH; x++) {
        const across = origin.endsWith("right") ? WIDTH - 1 - x : x;
        const down = origin.startsWith("bottom") ? HEIGHT - 1 - y : y;
        this.imagePlaces[byColumns ? across * HEIGHT + down : down * WIDTH + across] = y * WIDTH + x;
      }
    }
  }

  reset(): void {
    this.pass.finish();
    this.memory.codes.fill(0);
    this.refresh();
    this.color = WHITE;
    this.background = 0;
    this.brightness = 3;
    this.on = true;
  }

  run(instruction: Instruction): void {
    const { opcode, numbers, frame, textStart, textEnd } = instruction;
    const first = numbers[0];
    if (opcode === 0x80 || opcode === 0x81) this.write(first, numbers[1], frame, textStart, textEnd, this.color);
    else if (opcode === 0xe0 || opcode === 0xe1) this.write(first, numbers[1], frame, textStart, textEnd, numbers[2]);
    else if (opcode <= 0x9f || opcode === 0xee) this.draw(opcode, numbers);
    else if (opcode === 0xd0) this.memory.codes.fill(this.background);
    else if (opcode === 0xd1) this.refresh();
    else if (opcode <= 0xd9) this.startPass(opcode, numbers);
    else if (opcode === 0xec) this.background = first;
    else if (opcode === 0xef) this.color = first;
    else if (opcode === 0xf0 || opcode === 0xf1) this.on = opcode === 0xf1;
    else if (opcode === 0xf2) this.brightness = first;
    // 0xf6 concerns the line alone, and the table of 0xf7's display modes is not in the datasheet.
  }

  /** Shows 768 colour codes, or 96 bytes of pixels in the default colour on the background. */
  showImage(bytes: Uint8Array, length: number): void {
    for (let i = 0; i < PIXELS; i++) {
      const bit = (bytes[i >> 3] >> (this.lsbFirst ? i & 7 : 7 - (i & 7))) & 1;
      this.memory.codes[this.imagePlaces[i]] = length === PIXELS ? bytes[i] : bit ? this.color : this.background;
    }
    this.refresh();
  }

  showText(bytes: Uint8Array, length: number): void {
    this.memory.codes.fill(this.background);
    this.write(0, 0, bytes, 0, length, this.color);
    this.refresh();
  }

  render(): Screen {
    const { colors, levels } = this.screen;
    for (let i = 0; i < PIXELS; i++) {
      colors[i] = this.on ? rgbOf(this.shown[i]) : 0;
      levels[i] = colors[i] === 0 ? 0 : this.brightness * 64 + 63;
    }
    return this.screen;
  }

  private refresh(): void {
    this.shown.set(this.memory.codes);
  }

  /** A character replaces its whole cell: drivers blank the panel by writing spaces. */
  private write(line: number, column: number, text: Uint8Array, start: number, end: number, color: number): void {
    const top = line * HEIGHT;
    for (let i = start; i < end; i++) {
      const left = (column + i - start) * CELL_WIDTH;
      this.memory.fill(left, top, left + CELL_WIDTH - 1, top + HEIGHT - 1, this.background);
      this.memory.glyph(left, top, text[i], color);
    }
  }

  private draw(opcode: number, numbers: Int32Array): void {
    const { memory } = this;
    const x = numbers[0];
    const y = numbers[1];
    if (opcode === 0x84) {
      // The datasheet's ten 8x8 patterns are the digits.
      memory.fill(x, y, x + 7, y + 7, this.background);
      memory.glyph(x + 1, y, 0x30 + numbers[2], this.color);
    } else if (opcode === 0x90) memory.line(x, y, numbers[2], numbers[3], numbers[4]);
    else if (opcode === 0x91) memory.outline(x, y, numbers[2], numbers[3], numbers[4]);
    else if (opcode === 0x92) memory.fill(x, y, numbers[2], numbers[3], numbers[4]);
    else if (opcode === 0x9e) memory.plot(x, y, this.color);
    else if (opcode === 0x9f) memory.plot(x, y, this.background);
    else if (opcode === 0xee) memory.plot(x, y, numbers[2]);
    else this.drawSized(opcode, x, y, numbers[2], numbers[3]);
  }

  private drawSized(opcode: number, x: number, y: number, size: number, color: number): void {
    const filled = (opcode & 1) === 1;
    if (opcode === 0x93) {
      if (size > 0) this.memory.outline(x, y, x + size - 1, y + size - 1, color);
    } else if (opcode <= 0x95) this.memory.circle(x, y, size, filled, color);
    else {
      const tip = (opcode - 0x96) >> 1;
      const dx = tip === LEFT ? 1 : tip === RIGHT ? -1 : 0;
      const dy = tip === UP ? 1 : tip === DOWN ? -1 : 0;
      this.memory.triangle(x, y, dx, dy, size, filled, color);
    }
  }

  private startPass(opcode: number, numbers: Int32Array): void {
    const { pass } = this;
    if (opcode <= 0xa3) pass.reveal(opcode - 0xa0, numbers[0]);
    else if (opcode <= 0xa7) pass.erase(opcode - 0xa4, numbers[0], this.background);
    else if (opcode <= 0xa9) pass.reveal(INSIDE_OUT + opcode - 0xa8, numbers[0]);
    else if (opcode <= 0xab) pass.erase(INSIDE_OUT + opcode - 0xaa, numbers[0], this.background);
    else if (opcode <= 0xd5) pass.scroll(opcode - 0xd2, 0, 0, WIDTH - 1, HEIGHT - 1, numbers[0]);
    else pass.scroll(opcode - 0xd6, numbers[0], numbers[1], numbers[2], numbers[3], numbers[4]);
  }
}
