import {
  type Bitmap,
  createBitmap,
  drawSegmentText,
  type Font,
  hasSegmentShape,
  measureSegmentText,
  refusal,
  setPixel,
} from "@ledwire/core";
import { findReplaced, measureText, renderText, simplifyText } from "@ledwire/font";
import { cleanText } from "../../files/text.ts";
import type { Canvas } from "./canvas.ts";
import type { LoadedStyle } from "./options.ts";
import { PLANE_SEGMENTS } from "./segments.ts";

/** Text as pixels, and the characters that could not be shown as themselves. */
export interface Lettering {
  readonly bitmap: Bitmap;
  readonly replaced: readonly string[];
}

/** A number as people and programs write one, with or without a short unit. */
const READING = /^[-+−–]?[.,]?\d([\d.,:']|\s\d)*(e[-+]?\d+)?\s?[^\s\d]{0,3}$/i;

const onOneLine = (text: string): string => text.replace(/ *\n+ */g, " ");

function inSegments(canvas: Canvas, wanted: string, { scroll, bounce }: LoadedStyle): Lettering {
  const simplified = simplifyText(onOneLine(wanted), (code) => hasSegmentShape(PLANE_SEGMENTS, code), "_");
  const { replaced } = simplified;
  // Padding, as from `wc` or `printf`, must not make text scroll.
  const text = measureSegmentText(simplified.text) > canvas.width ? simplified.text.trim() : simplified.text;
  const digits = new Uint8Array(measureSegmentText(text));
  // Words may scroll unasked. Any four digits of a longer number would read as another number.
  const restsCut = (scroll === "none" || bounce) && /\d/.test(text);
  const scrollsUnasked = scroll !== "left" && scroll !== "right" && READING.test(wanted.trim());
  if (digits.length > canvas.width && (restsCut || scrollsUnasked)) {
    const problem = `it takes ${digits.length} digits and the display has ${canvas.width}; round it, add modules, or let it scroll left`;
    throw refusal("length", `show ${wanted.trim()}`, problem);
  }
  drawSegmentText(digits, PLANE_SEGMENTS, text);
  const bitmap = createBitmap(digits.length, 8);
  for (const [x, segments] of digits.entries()) {
    for (let y = 0; y < 8; y++) setPixel(bitmap, x, y, ((segments >> y) & 1) === 1);
  }
  return { bitmap, replaced };
}

function inFont(canvas: Canvas, text: string, font: Font, style: LoadedStyle): Lettering {
  const { spacing, align, scroll } = style;
  const twoLinesFit = canvas.height >= 2 * font.height;
  const upright = scroll === "up" || scroll === "down";
  const wrap =
    style.wrap ??
    ((upright || (twoLinesFit && scroll !== "left" && scroll !== "right")) &&
      text.split(/[ \n]/).every((word) => measureText(font, word, spacing) <= canvas.width));
  const lines = wrap || upright || twoLinesFit ? text : onOneLine(text);
  const bitmap = renderText(font, lines, { spacing, align, width: wrap ? canvas.width : undefined });
  return { bitmap, replaced: findReplaced(font, text) };
}

/** Lays text out for a canvas. Control characters and escape sequences are dropped first. */
export function letter(canvas: Canvas, text: string, style: LoadedStyle): Lettering {
  if (typeof text !== "string") throw refusal("value", "show text", `got ${typeof text}, needs a string`);
  const clean = cleanText(text).replace(/\n+$/, "");
  const font = style.font ?? canvas.device.font;
  return font ? inFont(canvas, clean, font, style) : inSegments(canvas, clean, style);
}
