import { type Bitmap, blit, checkPoint, clearBitmap, createBitmap, refusal } from "@ledwire/core";
import { checkDraw, count, type Motion } from "./motion.ts";

/** A rectangle of a display, as large as its motion, with its top left at (x, y). */
export interface Zone {
  readonly x: number;
  readonly y: number;
  readonly motion: Motion;
}

const ACTION = "create zones";

/** Plays motions side by side until the longest ends. Where zones overlap, the later one covers the earlier. */
export function createZones(width: number, height: number, zones: readonly Zone[]): Motion {
  count(ACTION, "width", width, 1);
  count(ACTION, "height", height, 1);
  const parts = zones.map(({ x, y, motion }) => {
    checkPoint(ACTION, x, y);
    if (x < 0 || y < 0 || x + motion.width > width || y + motion.height > height) {
      const zone = `the ${motion.width}x${motion.height} zone at (${x}, ${y})`;
      throw refusal("value", ACTION, `${zone} runs off the display, needs to lie within ${width}x${height}`);
    }
    return { x, y, motion, frame: createBitmap(motion.width, motion.height) };
  });

  function draw(target: Bitmap, n: number): void {
    checkDraw(target, width, height, n);
    for (let i = 0; i < parts.length; i++) parts[i].motion.draw(parts[i].frame, n);
    clearBitmap(target);
    for (let i = 0; i < parts.length; i++) blit(target, parts[i].frame, parts[i].x, parts[i].y);
  }

  return { width, height, frames: parts.reduce((most, { motion }) => Math.max(most, motion.frames), 1), draw };
}
