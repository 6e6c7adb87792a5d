import { bitmapOf, bitmapRows } from "../../core/src/test-support.ts";

/** Draws over a lit bitmap, so that a pixel left unwritten shows. */
export function frameOf(motion, n) {
  const target = bitmapOf(motion.width, motion.height, () => true);
  motion.draw(target, n);
  return target;
}

/** Frames side by side, a space between them: one string for each row. */
export function film(motion, frames = motion.frames, first = 0) {
  const pictures = Array.from({ length: frames }, (_, n) => bitmapRows(frameOf(motion, first + n)));
  return pictures[0].map((_, y) => pictures.map((rows) => rows[y]).join(" "));
}
