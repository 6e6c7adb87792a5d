import { checkChoice } from "@ledwire/core";

/** How the eight bytes of a bitmap map to LEDs. The datasheet's figure is lost; the defaults make its arrow whole. */
export interface BitmapLayoutOptions {
  /** With `active-low` (default), a 0 bit lights its LED. */
  readonly polarity?: "active-low" | "active-high" | undefined;
  /** Whether each byte is one of the `rows` (default) or `columns`. */
  readonly scan?: "rows" | "columns" | undefined;
  /** Byte i is line i^4 (`halves-exchanged`, default), i, i^7 or i^3; line 0 is at the top or left. */
  readonly lineOrder?: "halves-exchanged" | "in-order" | "reversed" | "halves-reversed" | undefined;
  /** With `msb-first` (default), the top bit is the left or top pixel. */
  readonly bitOrder?: "msb-first" | "lsb-first" | undefined;
}

export const CREATE = "create SCDM88 emulator";

/** Turns wire bytes into a picture: eight columns from the left, bit 0 at the top, 1 lit. */
export class BitmapLayout {
  private readonly litBit: number;
  private readonly byColumns: boolean;
  private readonly lineFlip: number;
  private readonly lsbFirst: boolean;

  constructor(options: BitmapLayoutOptions) {
    const { polarity = "active-low", scan = "rows", lineOrder = "halves-exchanged", bitOrder = "msb-first" } = options;
    const lineOrders = ["halves-exchanged", "in-order", "reversed", "halves-reversed"];
    this.litBit = checkChoice(CREATE, "polarity", polarity, ["active-low", "active-high"]);
    this.byColumns = checkChoice(CREATE, "scan", scan, ["rows", "columns"]) === 1;
    this.lineFlip = [4, 0, 7, 3][checkChoice(CREATE, "lineOrder", lineOrder, lineOrders)];
    this.lsbFirst = checkChoice(CREATE, "bitOrder", bitOrder, ["msb-first", "lsb-first"]) === 1;
  }

  read(bytes: Uint8Array, columns: Uint8Array): void {
    columns.fill(0);
    for (let i = 0; i < 8; i++) {
      const line = i ^ this.lineFlip;
      for (let along = 0; along < 8; along++) {
        if (((bytes[i] >> (this.lsbFirst ? along : 7 - along)) & 1) !== this.litBit) continue;
        if (this.byColumns) columns[line] |= 1 << along;
        else columns[along] |= 1 << line;
      }
    }
  }
}
