import { type Bitmap, blit, clearBitmap, fillRectangle, getPixel } from "@ledwire/core";
import type { Settings, Transition } from "./options.ts";
import { drawAt, type Point } from "./scroll.ts";
import { type Area, findStops } from "./stops.ts";

/** An entry or exit in `stages` stages: none of it is done at stage 0, and all of it at the last. */
export interface Effect {
  readonly stages: number;
  draw(target: Bitmap, stage: number): void;
}

/** The content at rest, which an effect brings in or takes away. */
interface Subject {
  readonly content: Bitmap;
  readonly at: Point;
  /** The part of the display that the content covers. Effects keep to it, so that none starts with idle frames. */
  readonly box: Area;
  readonly leaving: boolean;
  readonly settings: Settings;
}

const SLAT_WIDTH = 8;
const DISSOLVE_STAGES = 16;

/** An effect that draws the content in place and then darkens some of it. */
function masked({ content, at }: Subject, stages: number, hide: Effect["draw"]): Effect {
  return {
    stages,
    draw(target, stage) {
      drawAt(target, content, at);
      hide(target, stage);
    },
  };
}

function hideColumns(target: Bitmap, left: number, right: number): void {
  if (right > left) fillRectangle(target, left, 0, right - left, target.height, false);
}

function wipe(subject: Subject, sideways: boolean, forward: boolean): Effect {
  const { box, leaving } = subject;
  const step = sideways ? subject.settings.step : 1;
  const from = sideways ? box.x : box.y;
  const size = sideways ? box.width : box.height;
  return masked(subject, Math.ceil(size / step), (target, stage) => {
    const swept = Math.min(stage * step, size);
    const hidden = leaving ? swept : size - swept;
    const start = forward === leaving ? from : from + size - hidden;
    if (sideways) hideColumns(target, start, start + hidden);
    else fillRectangle(target, 0, start, target.width, hidden, false);
  });
}

function slide({ content, at, box, leaving, settings }: Subject, sideways: boolean, forward: boolean): Effect {
  const step = sideways ? settings.step : 1;
  const toNearEdge = sideways ? box.x + box.width : box.y + box.height;
  const toFarEdge = sideways ? settings.width - box.x : settings.height - box.y;
  const beyond = forward === leaving;
  const stages = Math.ceil((beyond ? toFarEdge : toNearEdge) / step);
  return {
    stages,
    draw(target, stage) {
      const distance = (leaving ? stage : stages - stage) * step;
      const shift = beyond ? distance : 0 - distance;
      const x = sideways ? box.x + shift : box.x;
      const y = sideways ? box.y : box.y + shift;
      clearBitmap(target);
      blit(target, content, x, y, "copy", box.x - at.x, box.y - at.y, box.width, box.height);
    },
  };
}

/** Opens from the middle, and closes on it. */
function curtain(subject: Subject): Effect {
  const { box, leaving, settings } = subject;
  const stages = Math.ceil(box.width / 2 / settings.step);
  return masked(subject, stages, (target, stage) => {
    const drawn = (leaving ? stage : stages - stage) * settings.step;
    hideColumns(target, 0, box.x + drawn);
    hideColumns(target, box.x + box.width - drawn, target.width);
  });
}

function blinds(subject: Subject): Effect {
  const { box, leaving } = subject;
  const slat = Math.min(SLAT_WIDTH, box.width);
  return masked(subject, slat, (target, stage) => {
    for (let x = box.x; x < box.x + box.width; x += slat) {
      hideColumns(target, leaving ? x : x + stage, leaving ? x + stage : x + slat);
    }
  });
}

/** The stage after which a pixel dissolves, 0 to 15: the top bits of a hash of its place. */
function dissolveOrder(x: number, y: number): number {
  const mixed = Math.imul(x + 1, 0x2c1b3c6d) ^ Math.imul(y + 1, 0x297a2d39);
  return Math.imul(mixed ^ (mixed >>> 15), 0x3d4d51cb) >>> 28;
}

function dissolve(subject: Subject): Effect {
  const { leaving } = subject;
  return masked(subject, DISSOLVE_STAGES, ({ words, stride, height }, stage) => {
    for (let y = 0, at = 0; y < height; y++) {
      for (let word = 0; word < stride; word++, at++) {
        if (words[at] === 0) continue;
        let done = 0;
        for (let bit = 0; bit < 32; bit++) done = (done << 1) | (dissolveOrder(word * 32 + bit, y) < stage ? 1 : 0);
        words[at] &= leaving ? ~done : done;
      }
    }
  });
}

/** A wipe that shows a whole character as soon as it reaches it, so typing keeps a scroll's pace. Leaves backwards. */
function typewriter(subject: Subject): Effect {
  const { content, at, box, leaving, settings } = subject;
  const stops = settings.stops
    ? Array.from(settings.stops, (stop) => stop + at.x)
    : findStops(box, (x, y) => getPixel(content, x - at.x, y - at.y));
  const stages = Math.ceil(box.width / settings.step);
  const typedTo = new Int32Array(stages + 1);
  for (let stage = 1, next = 0; stage <= stages; stage++) {
    while (next < stops.length && stops[next] < box.x + stage * settings.step) next++;
    typedTo[stage] = next < stops.length ? stops[next] : settings.width;
  }
  return masked(subject, stages, (target, stage) => {
    hideColumns(target, typedTo[leaving ? stages - stage : stage], target.width);
  });
}

const UNDIRECTED = { curtain, blinds, dissolve, typewriter };

/** The effect that brings in, or takes away, content whose top left is `at`. */
export function createEffect(
  name: Transition,
  content: Bitmap,
  at: Point,
  leaving: boolean,
  settings: Settings,
): Effect {
  const x = Math.max(at.x, 0);
  const y = Math.max(at.y, 0);
  const width = Math.max(Math.min(at.x + content.width, settings.width) - x, 0);
  const height = Math.max(Math.min(at.y + content.height, settings.height) - y, 0);
  const subject = { content, at, box: { x, y, width, height }, leaving, settings };
  const [kind, direction] = name.split("-");
  if (kind !== "wipe" && kind !== "slide") return UNDIRECTED[kind as keyof typeof UNDIRECTED](subject);
  const sideways = direction === "left" || direction === "right";
  return (kind === "wipe" ? wipe : slide)(subject, sideways, direction === "right" || direction === "down");
}
