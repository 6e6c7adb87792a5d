import { romGlyphRow } from "@ledwire/core";

export const WIDTH = 96;
export const HEIGHT = 8;
export const PIXELS = 768;

/** Display memory: a colour code for each pixel, row by row. Drawing is clipped, and corners are inclusive. */
export class Canvas {
  readonly codes: Uint8Array = new Uint8Array(PIXELS);

  plot(x: number, y: number, color: number): void {
    if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) this.codes[y * WIDTH + x] = color;
  }

  /** Takes the two corners in either order. */
  fill(x0: number, y0: number, x1: number, y1: number, color: number): void {
    const left = Math.max(Math.min(x0, x1), 0);
    const right = Math.min(Math.max(x0, x1), WIDTH - 1);
    const bottom = Math.min(Math.max(y0, y1), HEIGHT - 1);
    for (let y = Math.max(Math.min(y0, y1), 0); y <= bottom; y++) {
      for (let x = left; x <= right; x++) this.codes[y * WIDTH + x] = color;
    }
  }

  outline(x0: number, y0: number, x1: number, y1: number, color: number): void {
    this.fill(x0, y0, x1, y0, color);
    this.fill(x0, y1, x1, y1, color);
    this.fill(x0, y0, x0, y1, color);
    this.fill(x1, y0, x1, y1, color);
  }

  /** The nearest pixel at each step along the longer axis. */
  line(x0: number, y0: number, x1: number, y1: number, color: number): void {
    const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1);
    for (let i = 0; i <= steps; i++) {
      const x = Math.round((x0 * (steps - i) + x1 * i) / steps);
      const y = Math.round((y0 * (steps - i) + y1 * i) / steps);
      this.plot(x, y, color);
    }
  }

  /** The disc is every pixel within half a pixel of the radius; the outline is those of them that touch the outside. */
  circle(centerX: number, centerY: number, radius: number, filled: boolean, color: number): void {
    const limit = radius * radius + radius;
    for (let y = 0; y < HEIGHT; y++) {
      for (let x = 0; x < WIDTH; x++) {
        const dx = Math.abs(x - centerX);
        const dy = Math.abs(y - centerY);
        const squared = dx * dx + dy * dy;
        const onEdge = squared + 2 * Math.max(dx, dy) + 1 > limit;
        if (squared <= limit && (filled || onEdge)) this.plot(x, y, color);
      }
    }
  }

  /** The base lies `size` pixels from the tip in direction (dx, dy), and the sides slope at 45 degrees. */
  triangle(tipX: number, tipY: number, dx: number, dy: number, size: number, filled: boolean, color: number): void {
    for (let i = 0; i <= size; i++) {
      const x0 = tipX + (dx - dy) * i;
      const y0 = tipY + (dy - dx) * i;
      const x1 = tipX + (dx + dy) * i;
      const y1 = tipY + (dy + dx) * i;
      if (filled || i === size) this.fill(x0, y0, x1, y1, color);
      this.plot(x0, y0, color);
      this.plot(x1, y1, color);
    }
  }

  /** Draws the lit pixels of a 5x7 character. */
  glyph(left: number, top: number, code: number, color: number): void {
    for (let row = 0; row < 7; row++) {
      const bits = romGlyphRow(code, row);
      for (let column = 0; column < 5; column++)
        if (bits & (0x10 >> column)) this.plot(left + column, top + row, color);
    }
  }
}
