import type { Font } from "@ledwire/core";
import { characterEnd, checkText, isLineBreak } from "./characters.ts";
import { findGlyph } from "./glyphs.ts";
import { type Has, substitute, withoutInvisibles } from "./substitute.ts";

/** Text that a device can show, and what it took to get there. */
export interface SimplifiedText {
  readonly text: string;
  /** The distinct characters that are not shown as themselves, in order of first use. May hold control characters. */
  readonly replaced: string[];
}

/** As `substitute`, with `fallback` for a part of a stand-in that a font would draw as U+FFFD. */
function standIn(character: string, has: Has, fallback: string): string | undefined {
  if (character.includes("\ufffd")) return substitute(character, has);
  const shown = substitute(character, (codePoint) => codePoint === 0xfffd || has(codePoint));
  return shown?.split("\ufffd").join(fallback);
}

/**
 * Applies the fallback rules of `drawText` for a device that has no `Font`. `has` says which code points it shows, and
 * `fallback` stands for each whole character that has no stand-in.
 */
export function simplifyText(text: string, has: (codePoint: number) => boolean, fallback: string): SimplifiedText {
  checkText("simplify text", text);
  const seen = new Map<string, string>();
  const replaced = new Set<string>();
  let simplified = "";
  for (let start = 0; start < text.length; ) {
    const character = text.slice(start, characterEnd(text, start));
    if (!seen.has(character)) {
      const shown = standIn(character, has, fallback);
      seen.set(character, shown ?? fallback);
      if (shown?.normalize() !== withoutInvisibles(character).normalize()) {
        // Joiners inside an emoji sequence stay, so that it can be quoted. The digit before an exponent is not at fault.
        replaced.add(character.replace(/^\d\p{DI}*(?=[²³¹⁰-₎])|\p{DI}+$/gu, "").normalize());
      }
    }
    simplified += seen.get(character);
    start += character.length;
  }
  return { text: simplified, replaced: [...replaced] };
}

/** The distinct characters that a font does not draw as themselves. Line breaks and invisible marks do not count. */
export function findReplaced(font: Font, text: string): string[] {
  return simplifyText(text, (codePoint) => isLineBreak(codePoint) || findGlyph(font, codePoint) >= 0, "").replaced;
}
