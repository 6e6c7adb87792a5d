import type { Bus } from "./bus.ts";
import type { Packets } from "./packets.ts";

/**
 * Turns frames into packets for one display, and remembers what it last sent. Methods that take `out` append to it
 * and allocate nothing. When one refuses, `out` and the builder's memory are as they were.
 */
export interface FrameBuilder<Frame> {
  /** A frame's width: pixels, or digits on a seven-segment display. */
  readonly width: number;
  /** A frame's height in pixels; 1 on a seven-segment display. */
  readonly height: number;
  /** The bus these packets are for. */
  readonly bus: Bus;
  /** Makes a dark frame of the right size. */
  createFrame(): Frame;
  /** Makes a buffer that holds the output of any one call. */
  createPackets(): Packets;
  /** Brings a display in any state to this frame. Never writes non-volatile memory. */
  start(out: Packets, frame: Frame): void;
  /** Sends the whole frame, whatever was sent before. */
  full(out: Packets, frame: Frame): void;
  /** Sends what differs from the last frame: nothing if it is unchanged, all of it if there is no last frame. */
  update(out: Packets, frame: Frame): void;
  /** Sends the settings and this whole frame again with no visible change, to repair what noise or a power dip did. */
  refresh(out: Packets, frame: Frame): void;
  /** Forgets the last frame. Call it when packets may not have arrived. */
  invalidate(): void;
}
