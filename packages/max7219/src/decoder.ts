import { checkInteger, checkValues, type Decoded, type Decoder, toHex } from "@ledwire/core";
import { COMMANDS } from "./commands.ts";
import { MAX_MODULES, maxValue, NO_OP } from "./protocol.ts";

/** The options of `Max7219Decoder`. */
export interface Max7219DecoderOptions {
  /** Chips in the chain. Default 4. */
  readonly modules?: number | undefined;
}

/**
 * Explains MAX7219 packets: one entry for a packet that writes the same register everywhere, otherwise one for each
 * word that is not a no-op. Words mean nothing until the select line rises, so `push` returns no entries.
 */
export class Max7219Decoder implements Decoder {
  private readonly modules: number;
  private pending: number[] = [];
  private offset = 0;

  constructor(options: Max7219DecoderOptions = {}) {
    const { modules = 4 } = options;
    checkInteger("decode", "modules", modules, 1, MAX_MODULES);
    this.modules = modules;
  }

  push(bytes: ArrayLike<number>): Decoded[] {
    checkValues("decode", "bytes", bytes, bytes.length);
    for (let i = 0; i < bytes.length; i++) this.pending.push(bytes[i]);
    return [];
  }

  endPacket(): Decoded[] {
    const { pending: bytes, offset, modules } = this;
    this.pending = [];
    this.offset += bytes.length;
    if (bytes.length === 0) return [];
    if (bytes.length !== 2 * modules) {
      const text = `a packet of ${bytes.length} bytes, where a chain of ${modules} needs ${2 * modules}`;
      return [{ offset, bytes, args: [], target: {}, text }];
    }
    // The chip ignores an address's top four bits.
    const addresses = bytes.filter((_, i) => i % 2 === 0).map((byte) => byte & 0x0f);
    if (addresses.every((address) => address === addresses[0])) return [explain(offset, bytes, undefined)];
    return addresses.flatMap((address, slot) =>
      address === NO_OP ? [] : [explain(offset + 2 * slot, bytes.slice(2 * slot, 2 * slot + 2), modules - 1 - slot)],
    );
  }
}

function explain(offset: number, bytes: number[], module: number | undefined): Decoded {
  const address = bytes[0] & 0x0f;
  const command = COMMANDS.find(({ code }) => code === address);
  const target: Record<string, number> = module === undefined ? {} : { module };
  const where = module === undefined ? "every module" : `module ${module}`;
  if (!command) return { offset, bytes, args: [], target, text: `undefined register 0x${toHex([address])}, ${where}` };

  const max = maxValue(address);
  const values = bytes
    .filter((_, i) => i % 2 === 1)
    .map((byte) => byte & max)
    .reverse();
  const alike = values.every((value) => value === values[0]);
  const shown = (alike ? [values[0]] : values).map((value) => (max === 255 ? `0x${toHex([value])}` : value)).join(" ");
  const text = address === NO_OP ? "no-op" : `${command.name} ${shown}, ${alike ? where : "from module 0 on"}`;
  return { offset, bytes, command: command.name, args: [alike ? values[0] : values], target, text };
}
