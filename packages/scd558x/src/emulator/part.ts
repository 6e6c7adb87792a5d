export const CHARACTERS = 8;
/** A character is 5 dots each way. */
export const DOTS = 5;

/** 100, 53, 40, 27, 20, 13 and 6.6% of 255, for control words F0 to F6. */
const LEVELS = [255, 135, 102, 69, 51, 33, 17];
const FULL_LEVEL = 255;
const LAMP_TEST_LEVEL = 135;

/** One eight-character display: its RAM, its address register and its control word. */
export class Part {
  /** Whether an address or a clear has arrived since power-up. */
  addressKnown = true;
  /** Five column bits for each row of each character. */
  private readonly ram: Uint8Array = new Uint8Array(CHARACTERS * DOTS);
  /** How many dots the host has lit in each row; power-up garbage is not its doing. */
  private readonly loads: Uint8Array = new Uint8Array(CHARACTERS * DOTS);
  private load = 0;
  private address = 0;
  private brightness = 0;
  private lampTest = false;
  private poweredDown = false;

  /** Without a reset the part comes on at random. Full brightness is assumed, as the worst case. */
  powerUp(seed: number): void {
    this.setBrightness(0);
    this.clear();
    let noise = Math.imul(seed + 5580, 0x9e3779b1);
    for (let at = 0; at < this.ram.length; at++) {
      noise ^= noise << 13;
      noise ^= noise >>> 17;
      noise ^= noise << 5;
      this.ram[at] = noise >>> 27;
    }
    this.address = noise & 7;
    this.addressKnown = false;
  }

  /** Acts on a byte as LOAD rises. Returns false, having done nothing, for one the datasheet does not define. */
  decode(byte: number): boolean {
    if (byte < 0xa0) this.writeRow(byte >> 5, byte & 0x1f);
    else if (byte <= 0xa7) this.selectCharacter(byte & 7);
    else if (byte === 0xc0) this.clear();
    else if (byte >= 0xf0 && byte <= 0xf6) this.setBrightness(byte & 7);
    else if (byte === 0xf8) this.lampTest = true;
    else if (byte === 0xff) this.poweredDown = true;
    else return false;
    return true;
  }

  /** How bright a lit dot is, out of 255. */
  level(): number {
    if (this.poweredDown) return 0;
    return this.lampTest ? LAMP_TEST_LEVEL : LEVELS[this.brightness];
  }

  /** The dots driven in a row, the leftmost in bit 4. */
  columns(character: number, row: number): number {
    return this.lampTest ? 0x1f : this.ram[character * DOTS + row];
  }

  /** How many dots the host has lit at 100%. */
  dotsAtFullBrightness(): number {
    return this.level() === FULL_LEVEL ? this.load : 0;
  }

  private selectCharacter(character: number): void {
    this.address = character;
    this.addressKnown = true;
  }

  private writeRow(row: number, columns: number): void {
    const at = this.address * DOTS + row;
    let dots = 0;
    for (let rest = columns; rest !== 0; rest >>= 1) dots += rest & 1;
    this.ram[at] = columns;
    this.load += dots - this.loads[at];
    this.loads[at] = dots;
  }

  /** Leaves the control word alone, so brightness, lamp test and power down all survive. */
  private clear(): void {
    this.ram.fill(0);
    this.loads.fill(0);
    this.load = 0;
    this.selectCharacter(0);
  }

  private setBrightness(step: number): void {
    this.brightness = step;
    this.lampTest = false;
    this.poweredDown = false;
  }
}
