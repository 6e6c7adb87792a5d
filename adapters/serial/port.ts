import { type SerialBus, wireTimeUs } from "@ledwire/core";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { fromCString } from "../ffi/binding.ts";
import {
  callFailure,
  cannotOpen,
  disconnected,
  errorName,
  isTransient,
  type NodeKind,
  openFailure,
  openNode,
  releasingOnFailure,
} from "../ffi/device-node.ts";
import { type Host, type Libc, loadLibc } from "../ffi/libc.ts";
import { LinkError, type SerialPort } from "../link/link.ts";
import { nowUs, sleepUntil, waitBriefly } from "../link/time.ts";
import { listSerialPorts } from "./list.ts";
import { baudOf, makeRaw, TERMIOS } from "./termios.ts";

const SERIAL: NodeKind = {
  noun: "serial port",
  permissionCure: "Join the group that owns it (`sudo usermod -aG dialout $USER`; uucp on Arch) and log in again",
  noneCure: "None was found: check the adapter's cable",
  list: () => listSerialPorts(),
};
const INSTEAD =
  "use `ledwire playground`, which reaches serial ports through Web Serial, or a CP2110 bridge (--to cp2110)";

const MAX_BAUD = 12_000_000;
/** A driver reports the rate that it can make. Both ends of a line together may be about 5% out. */
const BAUD_TOLERANCE = 0.03;
/** How long past their wire time a port may sit on bytes before it counts as stalled. */
const STALL_US = 2_000_000;
/** A read watches closely for this long, since most answers come at once, and then ever less often. */
const EAGER_READ_US = 2000;
const MAX_POLL_MS = 10;
/** Some drivers cut off what the adapter still holds when the port closes. */
const CLOSING_MARGIN_US = 5000;
const NO_ARGUMENT = new Uint8Array(8);

const configure = Effect.fnUntraced(function* (libc: Libc, fd: number, name: string, baud: number) {
  const termios = TERMIOS[libc.platform];
  const settings = new Uint8Array(termios.size);
  const got = termios.get(libc, fd, settings);
  if (got < 0) return yield* openFailure(SERIAL, name, got);
  makeRaw(termios, settings, baud);
  const set = termios.set(libc, fd, settings) || termios.get(libc, fd, settings);
  if (set < 0 && errorName(set) !== "EINVAL") return yield* openFailure(SERIAL, name, set);
  if (set < 0 || Math.abs(baudOf(termios, settings) - baud) > baud * BAUD_TOLERANCE) {
    return yield* cannotOpen(name, "unsupported", `it cannot run at ${baud} baud. Use another rate or adapter`);
  }
  libc.tcflush(fd, termios.inputQueue);
});

function isPseudoTerminal(libc: Libc, fd: number): boolean {
  const path = new Uint8Array(256);
  return libc.ttyname_r(fd, path, path.length) === 0 && TERMIOS[libc.platform].pseudoTerminal.test(fromCString(path));
}

/** `openSerialPort` over a given libc. Every call is non-blocking; waiting is done on timers. */
export const serialPortOver = Effect.fnUntraced(function* (
  libc: Libc,
  path: string,
  bus: SerialBus,
): Effect.fn.Return<SerialPort, LinkError, Scope.Scope> {
  const name = `serial:${path}`;
  const termios = TERMIOS[libc.platform];
  const node = yield* openNode(libc, SERIAL, name, path);
  const opened = yield* node.fd;
  yield* configure(libc, opened, name, bus.baud);
  const virtual = isPseudoTerminal(libc, opened);
  const input = new Uint8Array(4096);
  /** When the wire will be empty, by calculation. */
  let emptyAtUs = 0;

  /** Gives up on what is unsent, which could otherwise block `close` or reach the display much later. */
  const stalled = (fd: number) => {
    libc.tcflush(fd, termios.outputQueue);
    emptyAtUs = 0;
    const message = `Cannot write to ${name}: it has stopped sending. Unplug the adapter and plug it in again`;
    return new LinkError({ reason: "timeout", message });
  };

  const write = Effect.fnUntraced(function* (bytes: Uint8Array) {
    const endUs = Math.max(emptyAtUs, yield* nowUs) + wireTimeUs(bus, bytes.length);
    if (!virtual) emptyAtUs = endUs;
    for (let sent = 0; sent < bytes.length; ) {
      const fd = yield* node.fd;
      const result = libc.write(fd, bytes.subarray(sent), bytes.length - sent);
      if (result > 0) sent += result;
      else if (result < 0 && !isTransient(result)) return yield* callFailure("write to", name, result);
      else if ((yield* nowUs) > endUs + STALL_US) return yield* stalled(fd);
      else yield* Effect.sleep(1);
    }
  });

  // Not tcdrain, which blocks with no deadline.
  const drain = Effect.gen(function* () {
    for (let deadlineUs: number | undefined; ; yield* Effect.sleep(1)) {
      const fd = yield* node.fd;
      const now = yield* nowUs;
      const unsent = termios.unsent(libc, fd);
      if (unsent === 0) return;
      if (unsent < 0) return yield* callFailure("write to", name, unsent);
      deadlineUs ??= now + wireTimeUs(bus, unsent) + STALL_US;
      if (now > deadlineUs) return yield* stalled(fd);
    }
  });

  const read = Effect.fnUntraced(function* (timeoutMs: number) {
    const startUs = yield* nowUs;
    for (;;) {
      const waitedUs = (yield* nowUs) - startUs;
      const result = libc.read(yield* node.fd, input, input.length);
      if (result > 0) return input.slice(0, result);
      if (result === 0) return yield* disconnected(name);
      if (!isTransient(result)) return yield* callFailure("read from", name, result);
      const leftMs = timeoutMs - waitedUs / 1000;
      if (leftMs <= 0) return new Uint8Array(0);
      // The interval is a twentieth of the wait so far, so that it never adds much to it.
      const intervalMs = Math.ceil(Math.min(leftMs, MAX_POLL_MS, waitedUs / 20_000));
      yield* waitedUs < EAGER_READ_US ? waitBriefly(1000) : Effect.sleep(intervalMs);
    }
  });

  // flock stops only those who ask for it; this stops everyone but root. On a pseudo-terminal it would outlive a
  // killed process, and lock the next one out.
  if (!virtual) {
    yield* Effect.acquireRelease(
      Effect.sync(() => libc.ioctl(opened, termios.exclusiveOn, NO_ARGUMENT)),
      () => Effect.sync(() => libc.ioctl(opened, termios.exclusiveOff, NO_ARGUMENT)),
    );
  }
  yield* Effect.addFinalizer(() =>
    Effect.ignore(Effect.andThen(drain, () => sleepUntil(emptyAtUs + CLOSING_MARGIN_US))),
  );
  return { name, virtual, write, drain, read };
}, releasingOnFailure);

/** Opens a serial port, raw 8N1 and locked. Closing the scope sends what is left and frees the port. */
export function openSerialPort(
  path: string,
  bus: SerialBus,
  host?: Host,
): Effect.Effect<SerialPort, LinkError, Scope.Scope> {
  const name = `serial:${path}`;
  if (!(Number.isInteger(bus.baud) && bus.baud >= 1 && bus.baud <= MAX_BAUD)) {
    return Effect.fail(
      cannotOpen(name, "bad-input", `baud is ${bus.baud}, needs a whole number from 1 to ${MAX_BAUD}`),
    );
  }
  return Effect.flatMap(loadLibc(name, ["linux", "darwin"], INSTEAD, host), (libc) => serialPortOver(libc, path, bus));
}
