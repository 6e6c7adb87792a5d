import { NO_ACK, type Packets, type SerialBus, toHex, wireTimeUs } from "@ledwire/core";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { type Link, LinkError, type LinkOptions, type SerialPort } from "./link.ts";
import { checkSelects, Pacer } from "./pacer.ts";
import { nowUs } from "./time.ts";

/** The acknowledgement deadline unless `ackTimeoutMs` gives another. */
const DEFAULT_ACK_TIMEOUT_MS = 2000;
/** Bytes assumed to be still in an adapter when the port reports none left. */
const ADAPTER_FIFO_BYTES = 32;
/** A UART may run a few percent fast, so an answer is too early only before this share of the wire time. */
const FASTEST_WIRE = 0.9;
/** How long closing waits for the answer to an interrupted packet, which the next run could take for its own. */
const CLOSING_ACK_WAIT_US = 100_000;
/** So that a line which babbles the acknowledgement byte cannot hold a packet back for ever. */
const MAX_PAUSE_RESTARTS = 8;
/** A read that waits on timers may end this late. */
const WATCH_AHEAD_US = 3000;
/** How much of a wrong answer an error quotes. */
const QUOTED_BYTES = 8;

/** An acknowledgement that has not come, and when to stop expecting it. */
interface Debt {
  readonly ack: number;
  readonly untilUs: number;
}

/** Refuses a deadline that is not a positive number of milliseconds. */
function checkAckTimeout(name: string, timeoutMs: number): Effect.Effect<void, LinkError> {
  if (Number.isFinite(timeoutMs) && timeoutMs > 0) return Effect.void;
  const message = `Cannot use ${name}: ackTimeoutMs is ${timeoutMs}, needs a number above 0`;
  return Effect.fail(new LinkError({ reason: "bad-input", message }));
}

/**
 * How long the next read may wait. A port watches closely only at the start of a read, so reads are kept short as the
 * last byte leaves at `dueUs`, which is when most answers come.
 */
function readSpanUs(atUs: number, dueUs: number, untilUs: number): number {
  return Math.min(untilUs - atUs, atUs < dueUs ? Math.max(dueUs - atUs - WATCH_AHEAD_US, 1000) : Infinity);
}

function noAnswer(name: string, baud: number, timeoutMs: number, heard: number[]): LinkError {
  const instead = heard.length > 0 ? ` (heard only ${toHex(heard)})` : "";
  return new LinkError({
    reason: "no-answer",
    message:
      `No answer from the display on ${name} within ${timeoutMs} ms${instead}. Check its power, the wiring ` +
      `(TX to RX both ways, and ground), the baud rate (${baud}) and that --mode is the mode it is in`,
  });
}

/** Paces packets over a serial port and waits for their acknowledgements. Close it before the port, as one scope does. */
export const serialLink = Effect.fnUntraced(function* (
  port: SerialPort,
  bus: SerialBus,
  options: LinkOptions = {},
): Effect.fn.Return<Link, LinkError, Scope.Scope> {
  const { ackTimeoutMs = DEFAULT_ACK_TIMEOUT_MS } = options;
  if (typeof ackTimeoutMs !== "function") yield* checkAckTimeout(port.name, ackTimeoutMs);
  const fifoTimeUs = (bytes: number) => wireTimeUs(bus, Math.min(bytes, ADAPTER_FIFO_BYTES));

  // A killed run may have left a packet on its way out.
  yield* port.drain;
  const pacer = new Pacer(port.name, (yield* nowUs) + fifoTimeUs(ADAPTER_FIFO_BYTES));
  let debt: Debt | undefined;
  let heard: number[] = [];

  /** Reads until `wanted` acknowledgements have come or time is up, and counts those not before `fromUs`. */
  const listen = Effect.fnUntraced(function* (ack: number, untilUs: number, wanted = 1, fromUs = 0) {
    let count = 0;
    let now = yield* nowUs;
    // The last read starts after the deadline, so a process that was held up still finds an answer that came in time.
    for (let last = false; !last && count < wanted; ) {
      last = now >= untilUs;
      const input = yield* port.read(Math.max(0, Math.ceil(readSpanUs(now, pacer.busyUntilUs, untilUs) / 1000)));
      now = yield* nowUs;
      for (const byte of input) {
        if (byte === ack && now >= fromUs) count++;
        else if (heard.length < QUOTED_BYTES) heard.push(byte);
      }
    }
    if (count > 0) yield* pacer.touch;
    return count;
  });

  /** Waits for the answer to a packet that was interrupted or timed out, while it may still come. */
  const collectDebt = Effect.fnUntraced(function* (latestUs: number) {
    if (debt && (yield* listen(debt.ack, Math.min(debt.untilUs, latestUs))) > 0) debt = undefined;
  });

  /** Waits out the pause and empties the input. A stray acknowledgement means the display has only just finished. */
  const awaitQuiet = Effect.fnUntraced(function* (ack: number) {
    for (let restarts = 0; restarts <= MAX_PAUSE_RESTARTS; restarts++) {
      yield* pacer.quiet;
      if (!(yield* port.read(0)).includes(ack)) return;
      debt = undefined;
      yield* pacer.touch;
    }
  });

  const write = Effect.fnUntraced(function* (bytes: Uint8Array, pauseUs: number, ack: number, timeoutMs: number) {
    // Even a write that fails may have sent something, which needs its pause and may be answered.
    const account = Effect.map(nowUs, (now) => {
      pacer.busyUntilUs = now + wireTimeUs(bus, bytes.length);
      pacer.pauseUs = pauseUs;
      if (ack === NO_ACK) return;
      debt = { ack, untilUs: pacer.busyUntilUs + (timeoutMs + Math.min(timeoutMs, DEFAULT_ACK_TIMEOUT_MS)) * 1000 };
    });
    yield* Effect.ensuring(port.write(bytes), account);
    // An answer proves that the bytes arrived. Without one, the port has to say so.
    if (ack !== NO_ACK) return;
    yield* port.drain;
    pacer.busyUntilUs = Math.max(pacer.busyUntilUs, (yield* nowUs) + fifoTimeUs(bytes.length));
  });

  const sendPacket = Effect.fnUntraced(function* (packets: Packets, index: number, timeoutMs: number) {
    const bytes = packets.bytes.subarray(packets.offsets[index], packets.offsets[index + 1]);
    const ack = packets.acks[index];
    yield* collectDebt(Infinity);
    yield* awaitQuiet(ack);
    // With an older answer still missing, the first to come may be that one: only a second, or silence, settles it.
    const wanted = debt ? 2 : 1;
    debt = undefined;
    heard = [];
    const startUs = yield* nowUs;
    yield* pacer.burst(write(bytes, packets.pausesUs[index], ack, timeoutMs));
    if (ack === NO_ACK) return;

    // No display answers a packet that is still on the wire.
    const earliestUs = port.virtual ? 0 : startUs + wireTimeUs(bus, bytes.length) * FASTEST_WIRE;
    if ((yield* listen(ack, pacer.busyUntilUs + timeoutMs * 1000, wanted, earliestUs)) === 0) {
      // If the bytes never left, that is the better error.
      yield* port.drain;
      return yield* noAnswer(port.name, bus.baud, timeoutMs, heard);
    }
    debt = undefined;
    if (!port.virtual) pacer.busyUntilUs = yield* nowUs;
  });

  const send = Effect.fnUntraced(function* (packets: Packets) {
    yield* checkSelects(port.name, packets, 1);
    const timeoutsMs = Array.from({ length: packets.count }, (_, index) => {
      if (packets.acks[index] === NO_ACK) return DEFAULT_ACK_TIMEOUT_MS;
      return typeof ackTimeoutMs === "function" ? ackTimeoutMs(packets, index) : ackTimeoutMs;
    });
    for (const timeoutMs of timeoutsMs) yield* checkAckTimeout(port.name, timeoutMs);
    for (let i = 0; i < packets.count; i++) yield* sendPacket(packets, i, timeoutsMs[i]);
  });

  const settle = Effect.flatMap(nowUs, (now) => collectDebt(Math.max(now, pacer.busyUntilUs) + CLOSING_ACK_WAIT_US));
  return yield* pacer.link(send, Effect.ignore(settle));
});
