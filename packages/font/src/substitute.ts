/** Whether a font or device can show a code point. */
export type Has = (codePoint: number) => boolean;

// Small letters and signs that Unicode does not take apart.
const STAND_INS: Readonly<Record<string, string | undefined>> = {
  ß: "ss",
  æ: "ae",
  ð: "d",
  ø: "o",
  þ: "th",
  đ: "d",
  ħ: "h",
  ı: "i",
  ł: "l",
  œ: "oe",
  μ: "u",
  "×": "x",
  "⁄": "/",
  "•": "·",
  "·": ".",
};

/** The code point that a string starts with. */
export const codeOf = (text: string): number => text.codePointAt(0) as number;

/** Takes out what has no shape of its own: joiners, variation selectors, direction marks, the soft hyphen. */
export const withoutInvisibles = (text: string): string => text.replace(/\p{DI}/gu, "");

/** One step down the fallback chain; the same text if there is none. */
function simpler(text: string): string {
  // A stroke is never dropped: it would turn "not equal" into "equal".
  const bare = text.normalize("NFD").replace(/(?!\u0338)\p{M}$/u, "");
  if (bare.normalize() !== text.normalize()) return bare;
  if (/[^\S\r]/.test(text)) return " ";
  if (/\p{Cc}/u.test(text)) return "";
  if (/['´ʼ‘-‛′‹›]/.test(text)) return "'";
  if (/\p{QMark}/u.test(text)) return '"';
  if (/\p{Dash}/u.test(text)) return "-";
  const small = text.toLowerCase();
  const standIn = STAND_INS[small];
  if (standIn) return small === text ? standIn : standIn.toUpperCase();
  // The space keeps a fraction from joining the number before it.
  const plain = text.normalize("NFKD").replace(/.+⁄/, " $&");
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
