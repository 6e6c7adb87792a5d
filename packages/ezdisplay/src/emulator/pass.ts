import { HEIGHT, WIDTH } from "./canvas.ts";

// Reveals, erases and scrolls all list their directions in this order.
export const UP = 0;
export const DOWN = 1;
export const LEFT = 2;
export const RIGHT = 3;
export const INSIDE_OUT = 4;
const OUTSIDE_IN = 5;

/** One reveal, erase or scroll. It changes what is shown a row or column at a step, and leaves display memory alone. */
export class Pass {
  private readonly memory: Uint8Array;
  private readonly shown: Uint8Array;
  private effect: "reveal" | "erase" | "scroll" = "reveal";
  private direction = UP;
  private eraseColor = 0;
  private left = 0;
  private top = 0;
  private width = 0;
  private height = 0;
  private stepUs = 0;
  private steps = 0;
  private stepsDone = 0;

  constructor(memory: Uint8Array, shown: Uint8Array) {
    this.memory = memory;
    this.shown = shown;
  }

  get running(): boolean {
    return this.stepsDone < this.steps;
  }

  /** How long the running pass takes from start to end; 0 if there is none. */
  get durationUs(): number {
    return this.running ? this.steps * this.stepUs : 0;
  }

  reveal(direction: number, stepMs: number): void {
    this.begin(direction, 0, 0, WIDTH - 1, HEIGHT - 1, stepMs);
    this.effect = "reveal";
  }

  erase(direction: number, stepMs: number, color: number): void {
    this.reveal(direction, stepMs);
    this.effect = "erase";
    this.eraseColor = color;
  }

  /** Turns the area's memory once round: what leaves at one edge comes back at the other. */
  scroll(direction: number, x0: number, y0: number, x1: number, y1: number, stepMs: number): void {
    this.begin(direction, x0, y0, x1, y1, stepMs);
    this.effect = "scroll";
  }

  playTo(elapsedUs: number): void {
    this.showStep(elapsedUs >= this.durationUs ? this.steps : Math.floor(elapsedUs / this.stepUs));
  }

  finish(): void {
    this.showStep(this.steps);
  }

  private begin(direction: number, x0: number, y0: number, x1: number, y1: number, stepMs: number): void {
    this.direction = direction;
    this.left = Math.min(x0, x1);
    this.top = Math.min(y0, y1);
    this.width = Math.min(Math.max(x0, x1) + 1, WIDTH) - this.left;
    this.height = Math.min(Math.max(y0, y1) + 1, HEIGHT) - this.top;
    this.stepUs = stepMs * 1000;
    this.stepsDone = 0;
    if (this.width <= 0 || this.height <= 0) this.steps = 0;
    else if (direction <= DOWN) this.steps = this.height;
    else this.steps = direction <= RIGHT ? this.width : WIDTH / 2;
  }

  private showStep(step: number): void {
    if (step <= this.stepsDone) return;
    this.stepsDone = step;
    for (let y = 0; y < this.height; y++) {
      for (let x = 0; x < this.width; x++) {
        const at = (this.top + y) * WIDTH + this.left + x;
        if (this.effect === "scroll") this.shown[at] = this.scrolledCode(x, y, step);
        else if (this.stepsBefore(x, y) < step) {
          this.shown[at] = this.effect === "erase" ? this.eraseColor : this.memory[at];
        }
      }
    }
  }

  private scrolledCode(x: number, y: number, step: number): number {
    const shift = this.direction === UP || this.direction === LEFT ? step : this.steps - step;
    const fromX = this.direction <= DOWN ? x : (x + shift) % this.width;
    const fromY = this.direction <= DOWN ? (y + shift) % this.height : y;
    return this.memory[(this.top + fromY) * WIDTH + this.left + fromX];
  }

  /** How many steps of a reveal or erase go by before it reaches a pixel. */
  private stepsBefore(x: number, y: number): number {
    if (this.direction <= DOWN) return this.direction === UP ? HEIGHT - 1 - y : y;
    if (this.direction <= RIGHT) return this.direction === LEFT ? WIDTH - 1 - x : x;
    const fromEdge = Math.min(x, WIDTH - 1 - x);
    return this.direction === OUTSIDE_IN ? fromEdge : WIDTH / 2 - 1 - fromEdge;
  }
}
