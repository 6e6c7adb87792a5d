import {
  AT_HEAD,
  CLOSE,
  COMMA,
  findUnprintable,
  hexName,
  isDigit,
  numberCount,
  numberLimit,
  OPEN,
  textLimit,
} from "./syntax.ts";

export type Report = (kind: string, message: string) => void;

// Far above any valid argument, and low enough that a long run of digits stays a small integer.
const HUGE = 100_000_000;

/** A command's opcode and arguments, read from either form of frame. Its text stays in `frame`. */
export class Instruction {
  readonly frame: Uint8Array;
  readonly numbers: Int32Array = new Int32Array(5);
  opcode = 0;
  textStart = 0;
  textEnd = 0;
  private readonly report: Report;

  constructor(frame: Uint8Array, report: Report) {
    this.frame = frame;
    this.report = report;
  }

  readHex(length: number): void {
    this.opcode = this.frame[0];
    const count = numberCount(this.opcode);
    for (let i = 0; i < count; i++) this.numbers[i] = this.frame[1 + i];
    this.textStart = 1 + count;
    this.textEnd = length;
  }

  /** Reads an AT frame that ends in its first `)`. Returns false, with a violation, if it is no command. */
  readAt(opcode: number, length: number): boolean {
    const { frame } = this;
    this.opcode = opcode;
    const count = numberCount(opcode);
    if (count < 0) return this.reject("unknown-command", "is not in the LDM-768's command list");
    if (length > frame.length)
      return this.reject("malformed-command", `is ${length} bytes long, more than any command`);
    const hasText = textLimit(opcode) > 0;
    let at = AT_HEAD;
    for (let i = 0; i < count; i++) {
      const first = at;
      let value = 0;
      while (isDigit(frame[at])) value = Math.min(value * 10 + frame[at++] - 0x30, HUGE);
      const separator = hasText || i < count - 1 ? COMMA : CLOSE;
      if (at === first || frame[at] !== separator) return this.rejectForm(at);
      if (separator === COMMA) at++;
      this.numbers[i] = value;
    }
    if (!hasText && at !== length - 1) return this.rejectForm(at);
    this.textStart = at;
    this.textEnd = length - 1;
    for (; at < this.textEnd; at++) {
      if (frame[at] !== COMMA && frame[at] !== OPEN) continue;
      const shown = String.fromCharCode(frame[at]);
      this.reject("ambiguous-text", `has "${shown}" in its text, which AT mode may read as punctuation; use HEX mode`);
      break;
    }
    return true;
  }

  /** Returns false, with a violation, if an argument is outside its range. */
  checkArguments(): boolean {
    for (let i = 0; i < numberCount(this.opcode); i++) {
      const limit = numberLimit(this.opcode, i);
      if (this.numbers[i] > limit) {
        const shown = this.numbers[i] === HUGE ? `${HUGE} or more` : this.numbers[i];
        return this.reject("bad-argument", `has ${shown} as argument ${i + 1}, needs 0 to ${limit}`);
      }
    }
    const limit = textLimit(this.opcode);
    const length = this.textEnd - this.textStart;
    if (length > limit) return this.reject("text-too-long", `has ${length} characters, takes at most ${limit}`);
    if (length === 0 && limit > 0) return this.reject("bad-argument", "has no text, needs at least one character");
    const bad = findUnprintable(this.frame, this.textStart, this.textEnd);
    return bad < 0 || this.reject("bad-argument", `has character ${hexName(this.frame[bad])}, needs 0x20 to 0x7f`);
  }

  private rejectForm(at: number): boolean {
    const wanted = `${numberCount(this.opcode)} decimal numbers${textLimit(this.opcode) > 0 ? " and text" : ""}`;
    const problem = `has ${hexName(this.frame[at])} at offset ${at}, needs ${wanted} with only commas between`;
    return this.reject("malformed-command", problem);
  }

  private reject(kind: string, problem: string): boolean {
    this.report(kind, `Command ${hexName(this.opcode)} ${problem}`);
    return false;
  }
}
