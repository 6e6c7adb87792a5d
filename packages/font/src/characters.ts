import { refusal } from "@ledwire/core";

// An emoji sequence; or a flag, a digit with its superscripts and subscripts, or any code point, with its marks and
// Hangul vowels and finals. The bounds keep the pattern's stack small: marks beyond them start a character of their own.
const CHARACTER =
  /\p{ExtPict}(?:\u200d\p{ExtPict}|\p{EMod}|[\p{M}\p{DI}]){0,40}|(?:\p{RI}{2}|\d[²³¹⁰-₎\p{DI}]{0,40}|.)[\p{M}\p{DI}\u1160-\u11ff]{0,40}/suy;

/** Where the character that starts at `start` ends. A character is what a reader sees as one. */
export function characterEnd(text: string, start: number): number {
  // Nothing visible below the superscript 2 joins what comes before it.
  if (start + 1 === text.length || text.charCodeAt(start + 1) < 0xb2) return start + 1;
  CHARACTER.lastIndex = start;
  CHARACTER.test(text);
  return CHARACTER.lastIndex;
}

/** Refuses a number or the like, which would otherwise draw nothing. */
export function checkText(action: string, text: string): void {
  if (typeof text !== "string") throw refusal("value", action, `text is ${text}, needs a string`);
}

/** Whether a UTF-16 unit ends a line: LF, VT, FF, CR, NEL, or Unicode's line or paragraph separator. */
export function isLineBreak(unit: number): boolean {
  return (unit >= 0x0a && unit <= 0x0d) || unit === 0x85 || unit === 0x2028 || unit === 0x2029;
}
