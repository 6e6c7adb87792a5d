/** Whether a font or device can show a code point. */
export type Has = (codePoint: number) => boolean;

// The first that matches wins. The letters are those that Unicode does not take apart.
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/[^\S\r]/u, " "],
  [/\p{Cc}/u, ""],
  [/['´ʼ‘-‛′‹›]/u, "'"],
  [/[″\p{QMark}]/u, '"'],
  [/\p{Dash}/u, "-"],
  [/[ðđ]/u, "d"],
  [/ß/u, "ss"],
  [/æ/u, "ae"],
  [/ø/u, "o"],
  [/þ/u, "th"],
  [/ħ/u, "h"],
  [/ı/u, "i"],
  [/ł/u, "l"],
  [/œ/u, "oe"],
  [/μ/u, "u"],
  [/×/u, "x"],
  [/⁄/u, "/"],
  [/•/u, "·"],
  [/·/u, "."],
  // A font that cannot mark an exponent keeps its digits, and shows that something is missing before them.
  [/[_^]/u, "\ufffd"],
];

/** The code point that a string starts with. */
export const codeOf = (text: string): number => text.codePointAt(0) as number;

/** Takes out what has no shape of its own: joiners, variation selectors, direction marks, the soft hyphen. */
export const withoutInvisibles = (text: string): string => text.replace(/\p{DI}/gu, "");

/** One step down the fallback chain; the same text if there is none. */
function simpler(text: string): string {
  // Plain digits alone would make 10⁶ into 106, a different number.
  if (/\d[²³¹⁰-₎]/u.test(text))
    return text
      .replace(/[₀-₎]/u, "_$&")
      .replace(/[²³¹⁰-ⁿ]/u, "^$&")
      .normalize("NFKD");
  // A stroke is never dropped: it would turn "not equal" into "equal".
  const bare = text.normalize("NFD").replace(/(?!\u0338)\p{M}$/u, "");
  if (bare !== text.normalize("NFD")) return bare;
  for (const [pattern, standIn] of STAND_INS) {
    if (pattern.test(text)) return standIn;
    // Latin capitals only: a capital mu is no micro sign.
    if (text < "\u0300" && pattern.test(text.toLowerCase())) return standIn.toUpperCase();
  }
  // The space keeps a fraction from joining the number before it.
  const plain = text.normalize("NFKD").replace(/.+⁄/u, " $&");
  return plain === text ? text.toUpperCase() : plain;
}

function showable(text: string, has: Has): string | undefined {
  // One code point is tried as it came, since normalising would swap the ohm sign for an omega the font may lack.
  for (const form of [[...text][1] ? text.normalize() : text, text.normalize(), text.normalize("NFD")]) {
    if ([...form].every((part) => has(codeOf(part)))) return form;
  }
  const next = simpler(text);
  if (next === text) return undefined;
  const parts = (next.match(/.\p{M}*/gsu) ?? []).map((part) => showable(part, has));
  return parts.includes(undefined) ? undefined : parts.join("");
}

/** What to show for one character: itself, a stand-in, nothing, or `undefined` if only the fallback glyph will do. */
export function substitute(character: string, has: Has): string | undefined {
  // An emoji sequence can only be shown as its first picture, and half a flag is no picture.
  if (/\p{RI}{2}/u.test(character)) return undefined;
  return showable(withoutInvisibles(character).replace(/^(\p{ExtPict}).+/u, "$1"), has);
}
