import { checkInteger, type FrameBuilder, Packets, type SpiBus } from "@ledwire/core";
import {
  DECODE_MODE,
  DISPLAY_TEST,
  INTENSITY,
  type Max7219Brightness,
  type Max7219PerModule,
  NO_OP,
  SCAN_LIMIT,
  SHUTDOWN,
} from "./protocol.ts";
import { checkPerModule, putWords } from "./words.ts";

/** What every MAX7219 builder takes. */
export interface Max7219ChainOptions {
  /** Default 7. */
  readonly brightness?: Max7219PerModule<Max7219Brightness> | undefined;
  /** Up to 10 MHz. Default 1 MHz, which long wires tolerate better. */
  readonly clockHz?: number | undefined;
}

const START_PACKETS = 15;
const REFRESH_PACKETS = 13;

/** All that matrices and digit boards share: they differ only in how a frame becomes digit registers. */
export abstract class Max7219ChainBuilder<Frame> implements FrameBuilder<Frame> {
  declare readonly width: number;
  declare readonly height: number;
  declare readonly bus: SpiBus;
  /** Chips in the chain. */
  declare readonly modules: number;
  declare private readonly decodeMode: number;
  declare private readonly levels: Uint8Array;
  // The eight digit packets of the last frame, and of the one that `update` compares with it.
  declare private readonly last: Packets;
  declare private readonly next: Packets;
  declare private readonly changes: Uint8Array;
  private known = false;

  protected constructor(
    width: number,
    height: number,
    modules: number,
    decodeMode: number,
    options: Max7219ChainOptions,
  ) {
    const { brightness = 7, clockHz = 1e6 } = options;
    checkInteger("set clock", "clockHz", clockHz, 1, 1e7);
    this.width = width;
    this.height = height;
    this.modules = modules;
    this.decodeMode = decodeMode;
    this.bus = { kind: "spi", clockHz, lsbFirst: false, selectLines: 1 };
    this.levels = new Uint8Array(modules);
    this.changes = new Uint8Array(modules);
    this.last = new Packets(16 * modules, 1);
    this.next = new Packets(16 * modules, 1);
    this.setBrightness(this.next, brightness);
  }

  abstract createFrame(): Frame;

  /** Writes the frame's eight digit packets to `wire`, or refuses before writing any. */
  protected abstract encode(frame: Frame, wire: DataView): void;

  createPackets(): Packets {
    return new Packets(START_PACKETS * 2 * this.modules, START_PACKETS);
  }

  start(out: Packets, frame: Frame): void {
    this.remember(out, frame, START_PACKETS);
    // The no-ops push out any half-shifted word. Shutting down before the test ends keeps stale RAM from showing.
    putWords(out, this.modules, NO_OP, 0);
    putWords(out, this.modules, SHUTDOWN, 0);
    this.putEverything(out);
  }

  full(out: Packets, frame: Frame): void {
    this.remember(out, frame, 8);
    this.putDigits(out);
  }

  refresh(out: Packets, frame: Frame): void {
    this.remember(out, frame, REFRESH_PACKETS);
    this.putEverything(out);
  }

  /** Takes as many packets as the module with the most changed registers has changes. */
  update(out: Packets, frame: Frame): void {
    const { changes, modules } = this;
    const last = this.last.bytes;
    const next = this.next.bytes;
    const pitch = 2 * modules;
    this.encode(frame, this.next.view);
    let packets = this.known ? 0 : 8;
    for (let slot = 0; slot < modules && packets < 8; slot++) {
      let digits = 0;
      let count = 0;
      for (let digit = 0, i = 2 * slot + 1; digit < 8; digit++, i = (i + pitch) | 0) {
        // 1 if they differ. A branch here would be mispredicted half the time.
        const changed = ((last[i] ^ next[i]) + 255) >> 8;
        digits |= changed << digit;
        count += changed;
      }
      changes[slot] = digits;
      if (count > packets) packets = count;
    }
    out.reserve("send frame", packets * pitch, packets);
    last.set(next);
    this.known = true;
    // Where eight packets are needed anyway, the whole frame is no longer, and is ready.
    if (packets === 8) this.putDigits(out);
    const bytes = out.bytes;
    for (let left = packets & 7; left > 0; left--) {
      // Each module takes its next changed register, or a no-op once it has none left.
      for (let slot = 0, to = out.length; slot < modules; slot++, to += 2) {
        const digits = changes[slot];
        const address = 32 - Math.clz32(digits & -digits);
        bytes[to] = address;
        bytes[to + 1] = address && next[(address - 1) * pitch + 2 * slot + 1];
        changes[slot] = digits & (digits - 1);
      }
      out.length += pitch;
      out.endPacket();
    }
  }

  invalidate(): void {
    this.known = false;
  }

  /** Sets the intensity now, and for every later start and refresh. */
  setBrightness(out: Packets, level: Max7219PerModule<Max7219Brightness>): void {
    const { modules, levels } = this;
    checkPerModule("set brightness", "level", level, modules, 15);
    out.reserve("set brightness", 2 * modules, 1);
    if (typeof level === "number") levels.fill(level);
    else levels.set(level);
    putWords(out, modules, INTENSITY, levels);
  }

  private remember(out: Packets, frame: Frame, packets: number): void {
    out.reserve("send frame", packets * 2 * this.modules, packets);
    this.encode(frame, this.last.view);
    this.known = true;
  }

  private putDigits(out: Packets): void {
    out.bytes.set(this.last.bytes, out.length);
    for (let digit = 0; digit < 8; digit++) {
      out.length += 2 * this.modules;
      out.endPacket();
    }
  }

  /** Waking comes last, so that a chip that lost power shows nothing until its RAM is whole again. */
  private putEverything(out: Packets): void {
    const modules = this.modules;
    putWords(out, modules, DISPLAY_TEST, 0);
    putWords(out, modules, SCAN_LIMIT, 7);
    putWords(out, modules, DECODE_MODE, this.decodeMode);
    putWords(out, modules, INTENSITY, this.levels);
    this.putDigits(out);
    putWords(out, modules, SHUTDOWN, 1);
  }
}
