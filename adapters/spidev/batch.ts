import type { Packets } from "@ledwire/core";
import { runEnd } from "../link/spi-link.ts";

/** spidev's `bufsiz` unless the machine sets another. */
export const DEFAULT_BUFSIZ = 4096;
/** With one more, the size field of the ioctl number overflows. */
export const MAX_TRANSFERS = 511;
/** An arm64 kernel rounds each transfer up to this before it counts it against `bufsiz`. Others round less. */
const ALIGNMENT = 128;

function roomFor(packets: Packets, index: number): number {
  return Math.ceil((packets.offsets[index + 1] - packets.offsets[index]) / ALIGNMENT) * ALIGNMENT;
}

/** The smallest `bufsiz` that lets every one of these packets through. */
export function neededBufsiz(packets: Packets): number {
  let needed = 0;
  for (let i = 0; i < packets.count; i++) needed = Math.max(needed, roomFor(packets, i));
  return needed;
}

/** Where the ioctl that starts with packet `from` ends: after as many whole packets for one node as will fit. */
export function batchEnd(packets: Packets, from: number, to: number, bufsiz: number = DEFAULT_BUFSIZ): number {
  const limit = Math.min(to, from + MAX_TRANSFERS);
  let used = roomFor(packets, from);
  let end = from + 1;
  for (; end < limit && packets.selects[end] === packets.selects[from]; end++) {
    used += roomFor(packets, end);
    if (used > bufsiz) break;
  }
  return end;
}

/** How many ioctls a spidev link makes to send these packets, given that `bufsiz` is at least `neededBufsiz`. */
export function countIoctls(packets: Packets, bufsiz: number = DEFAULT_BUFSIZ): number {
  let count = 0;
  for (let from = 0, to = 0; from < packets.count; count++) {
    if (from === to) to = runEnd(packets, from);
    from = batchEnd(packets, from, to, bufsiz);
  }
  return count;
}
