// A flag, an emoji sequence, or any code point with its marks. The bound keeps the pattern's stack small; marks beyond
// it start a character of their own.
const CHARACTER =
  /\p{ExtPict}(?:\u200d\p{ExtPict}|[\p{M}\p{EMod}\p{DI}]){0,40}|(?:\p{RI}{2}|.)[\p{M}\p{DI}\u1160-\u11ff]{0,40}/suy;

/** Where the character that starts at `start` ends. A character is what a reader sees as one. */
export function characterEnd(text: string, start: number): number {
  // Nothing below U+0300 joins what comes before it.
  if (start + 1 === text.length || text.charCodeAt(start + 1) < 0x300) return start + 1;
  CHARACTER.lastIndex = start;
  CHARACTER.test(text);
  return CHARACTER.lastIndex;
}
