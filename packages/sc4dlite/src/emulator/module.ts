import { MINUS, NUMERALS, POINT, SHAPES, UNSUPPORTED } from "./shapes.ts";

export const DIGITS = 4;
export const PAGES = 20;

/** " SEt": the module's capital T is a degree sign. */
const SET = /* @__PURE__ */ Uint8Array.of(0x20, 0x53, 0x45, 0x74);

/** One four-digit module. Digits are held from the left; in a set of points, bit 0 is the rightmost digit's. */
export class Module {
  uid: number;
  dimmed = false;
  private readonly digits: Uint8Array = new Uint8Array(DIGITS);
  /** Points set by `c` or at power-up. They stay lit while text and numbers change. */
  private points = 0;
  private readonly storedPages: Uint8Array = new Uint8Array(PAGES * DIGITS);
  private storedUid: number;
  private storedPoints = 0;

  constructor(uid: number) {
    this.uid = uid;
    this.storedUid = uid;
  }

  powerUp(): void {
    this.uid = this.storedUid;
    this.points = this.storedPoints;
    this.dimmed = false;
    this.restore(0);
  }

  /** The segments lit on a digit. */
  lit(digit: number): number {
    return this.digits[digit] | ((this.points >> (DIGITS - 1 - digit)) & 1 ? POINT : 0);
  }

  /** Sets every segment, the points too. */
  showSegments(bytes: Uint8Array): void {
    for (let digit = 0; digit < DIGITS; digit++) this.digits[digit] = bytes[digit];
    this.points = 0;
  }

  showText(codes: Uint8Array): void {
    for (let digit = 0; digit < DIGITS; digit++) {
      const shape = SHAPES[codes[digit]];
      this.digits[digit] = shape === UNSUPPORTED ? 0 : shape;
    }
  }

  /** Sets every point, those lit as segments too. */
  showPoints(points: number): void {
    for (let digit = 0; digit < DIGITS; digit++) this.digits[digit] &= ~POINT;
    this.points = points;
  }

  /** Right-aligned, with no leading zeros, and any minus against the first numeral. */
  showInteger(value: number): void {
    this.digits.fill(0);
    let rest = Math.abs(value);
    let digit = DIGITS - 1;
    do {
      this.digits[digit--] = NUMERALS[rest % 10];
      rest = Math.floor(rest / 10);
    } while (rest > 0);
    if (value < 0) this.digits[digit] = MINUS;
  }

  showBcd(word: number): void {
    for (let digit = 0; digit < DIGITS; digit++) this.digits[digit] = NUMERALS[(word >> (12 - 4 * digit)) & 15];
  }

  /** Dashes, as the six-digit sibling shows. */
  showOverflow(): void {
    this.digits.fill(MINUS);
  }

  save(page: number): void {
    for (let digit = 0; digit < DIGITS; digit++) this.storedPages[page * DIGITS + digit] = this.lit(digit);
  }

  restore(page: number): void {
    for (let digit = 0; digit < DIGITS; digit++) this.digits[digit] = this.storedPages[page * DIGITS + digit];
  }

  /** Takes effect at the next power-up. */
  configure(uid: number, points: number): void {
    this.storedUid = uid;
    this.storedPoints = points;
    this.showText(SET);
    this.points = 0;
  }
}
