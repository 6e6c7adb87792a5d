import type { Font } from "@ledwire/core";
import { codeOf, substitute } from "./substitute.ts";

type Resolved = readonly [character: string, glyphs: readonly number[]];

/** How many characters a font remembers beyond its own, before it starts again. */
const SPARE_ENTRIES = 4096;
const caches = /* @__PURE__ */ new WeakMap<Font, Map<number, Resolved>>();

/** The index of a code point's glyph, or -1. */
export function findGlyph({ codePoints }: Font, codePoint: number): number {
  let low = 0;
  for (let high = codePoints.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (codePoints[middle] < codePoint) low = middle + 1;
    else high = middle;
  }
  return codePoints[low] === codePoint ? low : -1;
}

// Apart from `glyphsOf`, since a function that holds a closure allocates its scope on every call.
function resolve(font: Font, character: string): Resolved {
  const shown = substitute(character, (codePoint) => findGlyph(font, codePoint) >= 0);
  if (shown === undefined) return [character, [font.fallback]];
  return [
    character,
    [...shown].map((part, index) => findGlyph(font, codeOf(part)) ^ (index && /[\p{Mn}\p{Me}]/u.test(part) ? -1 : 0)),
  ];
}

/**
 * The glyphs that draw the one character from `start` to `end`; `~glyph` for a mark that lies over the glyph before
 * it. Allocates only on first sight of the character.
 */
export function glyphsOf(font: Font, text: string, start: number, end: number): readonly number[] {
  let cache = caches.get(font);
  if (!cache || cache.size > font.codePoints.length + SPARE_ENTRIES) {
    cache = new Map();
    caches.set(font, cache);
  }
  // Keyed by a 30-bit hash, since cutting the character out of the text would allocate. A clash takes the next key.
  let key = 0;
  for (let i = start; i < end; i++) key = ((Math.imul(key, 65599) + text.charCodeAt(i)) << 2) >> 2;
  for (;;) {
    const entry = cache.get(key);
    if (!entry) cache.set(key, resolve(font, text.slice(start, end)));
    else if (entry[0].length === end - start && text.startsWith(entry[0], start)) return entry[1];
    else key++;
  }
}
