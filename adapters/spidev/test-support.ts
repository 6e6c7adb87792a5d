import { existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { bytesOf } from "../../packages/core/src/test-support.ts";
import { run, runOrFail } from "../ffi/test-support.ts";

/** For a test's `skip` option: why the stand-in cannot be built here, or false. */
export function noStandIn() {
  if (process.platform !== "linux") return "needs Linux";
  const { status } = run(["cc", "-E", "-include", "linux/spi/spidev.h", "-x", "c", "-"]);
  return status !== 0 && "needs a C compiler and the kernel's headers";
}

/** Builds fixtures/stand-in.c, and returns the environment in which a process uses it. */
export function buildStandIn(directory) {
  const env = { LD_PRELOAD: join(directory, "stand-in.so"), SPIDEV_STAND_IN: join(realpathSync(directory), "dev") };
  const source = fileURLToPath(new URL("fixtures/stand-in.c", import.meta.url));
  runOrFail(["cc", "-shared", "-fPIC", "-Wall", "-U_FORTIFY_SOURCE", "-o", env.LD_PRELOAD, source]);
  mkdirSync(env.SPIDEV_STAND_IN);
  return env;
}

/** The select pulses that the stand-in has sent, their bytes as on the wire. */
export function readPulses(directory) {
  const log = join(directory, "log");
  const lines = existsSync(log) ? readFileSync(log, "utf8").split("\n").slice(0, -1) : [];
  return lines.map((line) => {
    const [message, node, atUs, clockHz, mode, hex] = line.split(" ");
    return { message: +message, node, atUs: +atUs, clockHz: +clockHz, mode: +mode, bytes: bytesOf(hex) };
  });
}

const mirrored = (byte) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, bit) => sum * 2 + ((byte >> bit) & 1), 0);

/** Plays pulses into an emulator whose select lines are wired to these nodes, and returns its screen. */
export function playPulses(pulses, emulator, nodes, { lsbFirst = false } = {}) {
  for (const { node, atUs, bytes } of pulses) {
    emulator.receive(lsbFirst ? bytes.map(mirrored) : bytes, 0, bytes.length, atUs, nodes.indexOf(node));
  }
  emulator.advance(pulses.at(-1).atUs + 1e6);
  return emulator.render();
}
