/** A font file that is damaged, cut off, past a limit or not a font. */
export class FontFormatError extends Error {
  override readonly name: string = "FontFormatError";
  /** The format and the place, such as "BDF line 12" or "PCF byte 1480". Lines count from 1, bytes from 0. */
  readonly position: string;
  /** What is wrong there. */
  readonly problem: string;

  constructor(position: string, problem: string) {
    super(`Cannot read ${position}: ${problem}`);
    this.position = position;
    this.problem = problem;
  }
}

/** A reader that knows where in the file it is. */
export interface Source {
  error(problem: string): FontFormatError;
}

/** Returns a number from the file, if it lies from `min` to `max`. */
export function inRange(source: Source, name: string, value: number, min: number, max: number): number {
  if (value >= min && value <= max) return value;
  throw source.error(`${name} is ${value}, needs ${min} to ${max}`);
}

/** A piece of the file, made short and safe to print. */
export function quote(text: string): string {
  return `"${text.slice(0, 40).replace(/[^ -~]/g, "?")}${text.length > 40 ? "..." : ""}"`;
}
