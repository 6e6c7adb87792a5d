// A digit's byte is e d c g DP f b a, from the top bit down.
const A = 0x01;
const B = 0x02;
const C = 0x20;
const D = 0x40;
const E = 0x80;
const F = 0x04;
const G = 0x10;
export const POINT = 0x08;
export const MINUS: number = G;

/** The bit behind each row of a screen. */
export const SEGMENT_BITS: readonly number[] = [A, B, C, D, E, F, G, POINT];

export const NUMERALS: readonly number[] = [0xe7, 0x22, 0xd3, 0x73, 0x36, 0x75, 0xf5, 0x23, 0xf7, 0x77];

/** The datasheet lists the characters but draws only F; the other shapes are the customary ones. */
const LETTERS: Readonly<Record<string, number | undefined>> = {
  " ": 0,
  "-": G,
  A: A | B | C | E | F | G,
  b: C | D | E | F | G,
  C: A | D | E | F,
  c: D | E | G,
  d: B | C | D | E | G,
  E: A | D | E | F | G,
  F: A | E | F | G,
  H: B | C | E | F | G,
  h: C | E | F | G,
  I: E | F,
  J: B | C | D | E,
  L: D | E | F,
  n: C | E | G,
  O: A | B | C | D | E | F,
  o: C | D | E | G,
  P: A | B | E | F | G,
  r: E | G,
  S: A | C | D | F | G,
  // The degree sign.
  T: A | B | F | G,
  t: D | E | F | G,
  U: B | C | D | E | F,
  u: C | D | E,
  y: B | C | D | F | G,
};

export const UNSUPPORTED = -1;

/** The shape of each byte, or `UNSUPPORTED`. */
export const SHAPES: Int16Array = /* @__PURE__ */ Int16Array.from({ length: 256 }, (_, code) =>
  code >= 0x30 && code <= 0x39 ? NUMERALS[code - 0x30] : (LETTERS[String.fromCharCode(code)] ?? UNSUPPORTED),
);
