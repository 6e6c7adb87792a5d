import { checkChoice, type Packets } from "@ledwire/core";
import type { EzDisplayDirection, EzDisplaySweep } from "./opcodes.ts";
import * as op from "./opcodes.ts";
import { type EzDisplayBrightness, type EzDisplayMode, MODES, type EzDisplayTarget as Target } from "./protocol.ts";
import { append } from "./wire.ts";

/** The row of a family that goes this way. */
function facing(action: string, family: readonly op.Opcode[], way: EzDisplaySweep): op.Opcode {
  return family[
    checkChoice(action, "direction", way, family.length > op.DIRECTIONS.length ? op.SWEEPS : op.DIRECTIONS)
  ];
}

/** 80: writes a character, given as its code, in the default colour. Columns are 6 pixels wide. */
export function encodeCharacter(out: Packets, line: number, column: number, code: number, target?: Target): void {
  append(out, op.CHARACTER, target, line, column, code);
}

/** 81: writes 1 to 16 characters in the default colour. AT mode refuses `(`, `)` and `,`: see `encodeSafeString`. */
export function encodeString(out: Packets, line: number, column: number, text: string, target?: Target): void {
  append(out, op.STRING, target, line, column, text);
}

/** 84: draws the built-in 8x8 numeral 0 to 9, its top left at (x, y). */
export function encodePattern(out: Packets, x: number, y: number, pattern: number, target?: Target): void {
  append(out, op.PATTERN, target, x, y, pattern);
}

/** 90: draws a line. */
export function encodeLine(
  out: Packets,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  color: number,
  target?: Target,
): void {
  append(out, op.LINE, target, x0, y0, x1, y1, color);
}

/** 91: outlines a rectangle, given its top left and bottom right. */
export function encodeRectangle(
  out: Packets,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  color: number,
  target?: Target,
): void {
  append(out, op.RECTANGLE, target, x0, y0, x1, y1, color);
}

/** 92: fills a rectangle, given its top left and bottom right. */
export function encodeFilledRectangle(
  out: Packets,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  color: number,
  target?: Target,
): void {
  append(out, op.FILLED_RECTANGLE, target, x0, y0, x1, y1, color);
}

/** 93: outlines a square, its top left at (x, y). */
export function encodeSquare(out: Packets, x: number, y: number, width: number, color: number, target?: Target): void {
  append(out, op.SQUARE, target, x, y, width, color);
}

/** 94: outlines a circle around (x, y). */
export function encodeCircle(out: Packets, x: number, y: number, radius: number, color: number, target?: Target): void {
  append(out, op.CIRCLE, target, x, y, radius, color);
}

/** 95: fills a circle around (x, y). */
export function encodeFilledCircle(
  out: Packets,
  x: number,
  y: number,
  radius: number,
  color: number,
  target?: Target,
): void {
  append(out, op.FILLED_CIRCLE, target, x, y, radius, color);
}

/** 96, 98, 9a, 9c: outlines a triangle, its tip at (x, y) and its base `size` pixels away. */
export function encodeTriangle(
  out: Packets,
  direction: EzDisplayDirection,
  x: number,
  y: number,
  size: number,
  color: number,
  target?: Target,
): void {
  append(out, facing("send triangle", op.TRIANGLES, direction), target, x, y, size, color);
}

/** 97, 99, 9b, 9d: fills a triangle, its tip at (x, y) and its base `size` pixels away. */
export function encodeFilledTriangle(
  out: Packets,
  direction: EzDisplayDirection,
  x: number,
  y: number,
  size: number,
  color: number,
  target?: Target,
): void {
  append(out, facing("send filled-triangle", op.FILLED_TRIANGLES, direction), target, x, y, size, color);
}

/** 9e: lights a pixel in the default colour. */
export function encodeSetPixel(out: Packets, x: number, y: number, target?: Target): void {
  append(out, op.SET_PIXEL, target, x, y);
}

/** 9f: clears a pixel. */
export function encodeClearPixel(out: Packets, x: number, y: number, target?: Target): void {
  append(out, op.CLEAR_PIXEL, target, x, y);
}

/** a0-a3, a8, a9: shows display memory a row or column at a time. Not repeatable. */
export function encodeReveal(out: Packets, sweep: EzDisplaySweep, stepMs: number, target?: Target): void {
  append(out, facing("send reveal", op.REVEALS, sweep), target, stepMs);
}

/** a4-a7, aa, ab: erases the picture a row or column at a time. Not repeatable. */
export function encodeErase(out: Packets, sweep: EzDisplaySweep, stepMs: number, target?: Target): void {
  append(out, facing("send erase", op.ERASURES, sweep), target, stepMs);
}

/** d0: clears display memory. */
export function encodeClear(out: Packets, target?: Target): void {
  append(out, op.CLEAR, target);
}

/** d1: shows display memory. Text and drawing stay unseen until this is sent. */
export function encodeRefresh(out: Packets, target?: Target): void {
  append(out, op.REFRESH, target);
}

/** d2-d5: scrolls the whole picture. Not repeatable. */
export function encodeScroll(out: Packets, direction: EzDisplayDirection, stepMs: number, target?: Target): void {
  append(out, facing("send scroll", op.SCROLLS, direction), target, stepMs);
}

/** d6-d9: scrolls a rectangle, given its top left and bottom right. Not repeatable. */
export function encodeScrollArea(
  out: Packets,
  direction: EzDisplayDirection,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  stepMs: number,
  target?: Target,
): void {
  append(out, facing("send scroll-area", op.AREA_SCROLLS, direction), target, x0, y0, x1, y1, stepMs);
}

/** e0: writes a character, given as its code, in a colour. */
export function encodeColorCharacter(
  out: Packets,
  line: number,
  column: number,
  color: number,
  code: number,
  target?: Target,
): void {
  append(out, op.COLOR_CHARACTER, target, line, column, color, code);
}

/** e1: writes 1 to 16 characters in a colour. AT mode refuses `(`, `)` and `,`. */
export function encodeColorString(
  out: Packets,
  line: number,
  column: number,
  color: number,
  text: string,
  target?: Target,
): void {
  append(out, op.COLOR_STRING, target, line, column, color, text);
}

/** ec: sets the background colour. */
export function encodeBackground(out: Packets, color: number, target?: Target): void {
  append(out, op.BACKGROUND, target, color);
}

/** ee: gives a pixel a colour. */
export function encodeColorPixel(out: Packets, x: number, y: number, color: number, target?: Target): void {
  append(out, op.COLOR_PIXEL, target, x, y, color);
}

/** ef: sets the default colour. */
export function encodeColor(out: Packets, color: number, target?: Target): void {
  append(out, op.COLOR, target, color);
}

/** f0: turns the display off. */
export function encodeOff(out: Packets, target?: Target): void {
  append(out, op.OFF, target);
}

/** f1: turns the display on. */
export function encodeOn(out: Packets, target?: Target): void {
  append(out, op.ON, target);
}

/** f2: sets the brightness, 0 to 3. */
export function encodeBrightness(out: Packets, level: EzDisplayBrightness, target?: Target): void {
  append(out, op.BRIGHTNESS, target, level);
}

/** f6: switches the panel from the target's mode to `mode`. Not repeatable. */
export function encodeMode(out: Packets, mode: EzDisplayMode, target?: Target): void {
  append(out, op.MODE, target, checkChoice(op.MODE.action, "mode", mode, MODES));
}

/** f7: sets the configuration mode. The datasheet names only 0. */
export function encodeDisplayMode(out: Packets, number: number, target?: Target): void {
  append(out, op.DISPLAY_MODE, target, number);
}
