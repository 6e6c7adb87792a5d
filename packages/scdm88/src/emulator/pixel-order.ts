import { checkChoice } from "@ledwire/core";
import type { Scdm88EmulatorOptions } from "./options.ts";

export const CREATE = "create SCDM88 emulator";

/** Turns wire bytes into a picture: eight columns from the left, bit 0 at the top, 1 lit. */
export class BitmapLayout {
  private readonly litBit: number;
  private readonly byColumns: boolean;
  private readonly lineFlip: number;
  private readonly lsbFirst: boolean;

  constructor(options: Scdm88EmulatorOptions) {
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
