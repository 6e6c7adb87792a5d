const DECODE_MODE = 0x9;
const INTENSITY = 0xa;
const SCAN_LIMIT = 0xb;
const SHUTDOWN = 0xc;
const DISPLAY_TEST = 0xf;

/** The bits each address stores; the datasheet marks the rest "don't care". 0, D and E store nothing. */
const STORED_BITS = [0, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x0f, 0x07, 0x01, 0, 0, 0x01];

/** 0 to 9, then - E H L P and blank. */
const CODE_B = [0x7e, 0x30, 0x6d, 0x79, 0x33, 0x5b, 0x5f, 0x70, 0x7f, 0x7b, 0x01, 0x4f, 0x37, 0x0e, 0x67, 0x00];

/** Stands in for undefined memory: the same on every run, and never 0, so that showing it is always visible. */
export function garbageAt(index: number): number {
  const mixed = Math.imul(index + 7219, 0x2c1b3c6d);
  return Math.imul(mixed ^ (mixed >>> 15), 0x297a2d39) >>> 24 || 0xa5;
}

/** The registers of every chip in a chain, and what each chip drives. A set of digits is a mask, digit 0 in bit 0. */
export class Chips {
  private readonly registers: Uint8Array;
  private readonly writtenDigits: Uint8Array;

  constructor(count: number) {
    this.registers = new Uint8Array(count * 16);
    this.writtenDigits = new Uint8Array(count);
  }

  /** Shut down, one digit scanned, no decoding, lowest intensity, digit RAM undefined. */
  powerUp(): void {
    const { registers } = this;
    for (let at = 0; at < registers.length; at++) registers[at] = (at & 15) >= 1 && (at & 15) <= 8 ? garbageAt(at) : 0;
    this.writtenDigits.fill(0);
  }

  /** As after a start-up: awake and dark, with all eight digits scanned. */
  startDark(): void {
    this.registers.fill(0);
    this.writtenDigits.fill(0xff);
    for (let chip = 0; chip < this.writtenDigits.length; chip++) {
      this.write(chip, SCAN_LIMIT, 7);
      this.write(chip, SHUTDOWN, 1);
    }
  }

  read(chip: number, address: number): number {
    return this.registers[chip * 16 + address];
  }

  write(chip: number, address: number, data: number): void {
    this.registers[chip * 16 + address] = data & STORED_BITS[address];
    if (address >= 1 && address <= 8) this.writtenDigits[chip] |= 1 << (address - 1);
  }

  /** The digits whose RAM reaches the LEDs now. */
  shownDigits(chip: number): number {
    if (this.read(chip, DISPLAY_TEST) === 1 || this.read(chip, SHUTDOWN) === 0) return 0;
    return (1 << this.scanCount(chip)) - 1;
  }

  unwrittenDigits(chip: number): number {
    return this.writtenDigits[chip] ^ 0xff;
  }

  decodedDigits(chip: number): number {
    return this.read(chip, DECODE_MODE);
  }

  scanCount(chip: number): number {
    return this.read(chip, SCAN_LIMIT) + 1;
  }

  /** How long a lit segment is on, in 32nds. Display test runs at the longest. */
  duty(chip: number): number {
    return this.read(chip, DISPLAY_TEST) === 1 ? 31 : 2 * this.read(chip, INTENSITY) + 1;
  }

  /** The segment lines driven for a digit, DP A B C D E F G from bit 7 down. */
  segments(chip: number, digit: number): number {
    if (this.read(chip, DISPLAY_TEST) === 1) return 0xff;
    if (((this.shownDigits(chip) >> digit) & 1) === 0) return 0;
    const data = this.read(chip, digit + 1);
    return (this.decodedDigits(chip) >> digit) & 1 ? (data & 0x80) | CODE_B[data & 0x0f] : data;
  }
}
