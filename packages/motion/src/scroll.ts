import { type Bitmap, blit, clearBitmap } from "@ledwire/core";
import type { Direction, Settings } from "./options.ts";

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** What happens between the entry and the exit. */
export interface Passage {
  readonly frames: number;
  /** Where the content's top left is when the entry ends. */
  readonly start: Point;
  /** Where it is when the exit begins. */
  readonly end: Point;
  draw(target: Bitmap, n: number): void;
}

export function drawAt(target: Bitmap, content: Bitmap, at: Point): void {
  clearBitmap(target);
  blit(target, content, at.x, at.y);
}

function restPosition(content: Bitmap, { width, height, align, valign, step }: Settings): Point {
  const spareX = width - content.width;
  const spareY = height - content.height;
  // Centring keeps to whole steps, so that characters stay in their cells on a character display.
  const x = align === "left" ? 0 : align === "right" ? spareX : Math.floor(spareX / 2 / step) * step;
  return { x, y: valign === "top" ? 0 : valign === "bottom" ? spareY : spareY >> 1 };
}

function chooseDirection(content: Bitmap, { scroll, width, height }: Settings): Direction | "none" {
  if (scroll !== "auto") return scroll;
  return content.width > width ? "left" : content.height > height ? "up" : "none";
}

function standStill(content: Bitmap, rest: Point, { hold, blink, loop, entry, exit }: Settings): Passage {
  let frames = 1 + (hold || 2 * blink);
  if (loop && !entry && !exit) frames = blink > 0 ? Infinity : 1;
  return { frames, start: rest, end: rest, draw: (target) => drawAt(target, content, rest) };
}

/** The passage of content that scrolls or stands still. */
export function createPassage(content: Bitmap, settings: Settings): Passage {
  const rest = restPosition(content, settings);
  const direction = chooseDirection(content, settings);
  if (direction === "none") return standStill(content, rest, settings);

  // Every direction is worked out as if it were leftward: `lead` is the distance from the edge that the content
  // leaves by to the content's leading edge. Places on the way are counted in steps from the start position.
  const { step, pause, hold, bounce, entry, exit } = settings;
  const sideways = direction === "left" || direction === "right";
  const view = sideways ? settings.width : settings.height;
  const length = sideways ? content.width : content.height;
  const spare = view - length;
  const mirrored = direction === "right" || direction === "down";
  const mirror = (lead: number): number => (mirrored ? spare - lead : lead);
  const startLead = spare < 0 ? 0 : bounce ? spare : mirror(sideways ? rest.x : rest.y);
  const endStep = spare < 0 ? Math.ceil(-spare / step) : bounce ? Math.floor(spare / step) : 0;
  if (bounce && endStep === 0) return standStill(content, rest, settings);

  const firstStep = bounce || entry ? 0 : 1 - Math.ceil((view - startLead) / step);
  const lastStep = bounce ? 2 * endStep : exit ? endStep : Math.ceil((startLead + length) / step);
  const startWait = pause + (entry ? hold : 0);
  // Content that fits has one resting place, so it waits there once.
  const exitHold = exit && (endStep > 0 || !entry) ? hold : 0;
  const endWait = (endStep > 0 ? pause : 0) + (bounce ? 0 : exitHold);
  const endless = settings.loop && !entry && !exit;
  const seamless = endless && !bounce;
  const lapSteps = bounce ? lastStep : Math.ceil((length + (settings.gap ?? Math.ceil(view / 2))) / step) || 1;
  const lapFrames = lapSteps + startWait + endWait;
  const spacing = lapSteps * step;
  // After this many laps the first copy has gone, and every lap is alike.
  const distinctLaps = Math.ceil(view / spacing) + 1;

  function pointAt(steps: number): Point {
    const along = mirror(startLead - steps * step);
    return sideways ? { x: along, y: rest.y } : { x: rest.x, y: along };
  }

  function stepsAt(frame: number): number {
    if (frame <= 0) return frame;
    const moved = Math.max(frame - startWait, 0);
    const steps = Math.min(moved, Math.max(endStep, moved - endWait));
    return bounce && steps > endStep ? Math.max(lastStep - steps, 0) : steps;
  }

  function draw(target: Bitmap, n: number): void {
    const frame = n + firstStep;
    const lapped = endless && frame >= lapFrames;
    let lead = startLead - stepsAt(lapped ? frame % lapFrames : frame) * step;
    if (seamless && lapped) {
      const laps = frame >= distinctLaps * lapFrames ? distinctLaps : Math.floor(frame / lapFrames);
      for (let lap = 0; lap < laps && lead > 0; lap++) lead -= spacing;
    }
    clearBitmap(target);
    for (; lead < view; lead += spacing) {
      if (lead + length > 0) blit(target, content, sideways ? mirror(lead) : rest.x, sideways ? rest.y : mirror(lead));
      if (!seamless) break;
    }
  }

  const frames = endless ? Infinity : lastStep - firstStep + 1 + startWait + endWait + (bounce ? exitHold : 0);
  return { frames, start: pointAt(0), end: pointAt(bounce ? 0 : endStep), draw };
}
