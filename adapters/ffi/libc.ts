import process from "node:process";
import * as Effect from "effect/Effect";
import { LinkError } from "../link/link.ts";
import { type Binding, type CArgument, type CType, LOADERS } from "./binding.ts";
import { bunBinding } from "./bun.ts";
import { type DenoFfi, denoBinding } from "./deno.ts";
import { koffiBinding } from "./koffi.ts";

export type Platform = keyof typeof LOADERS;

/** The calls that the ports make. Each returns its C result, or minus `errno` where that is -1. */
export interface Libc extends Pick<Binding, "addressOf" | "ioctlInBackground"> {
  readonly platform: Platform;
  open(path: Uint8Array, flags: number): number;
  close(fd: number): number;
  read(fd: number, into: Uint8Array, length: number): number;
  write(fd: number, bytes: Uint8Array, length: number): number;
  flock(fd: number, operation: number): number;
  /** Apple's arm64 passes variadic arguments on the stack, so there `argument` never arrives. */
  ioctl(fd: number, request: number, argument: Uint8Array): number;
  tcflush(fd: number, queue: number): number;
  tcgetattr(fd: number, termios: Uint8Array): number;
  tcsetattr(fd: number, when: number, termios: Uint8Array): number;
  /** Returns 0, or a positive error number. */
  ttyname_r(fd: number, into: Uint8Array, length: number): number;
}

function libcOver(binding: Binding, platform: Platform): Libc {
  const bind = (name: string, ...parameters: CType[]) => {
    const call = binding.bind(name, parameters);
    return (...values: CArgument[]) => {
      const result = call(...values);
      // A failure must never read as 0, whatever the runtime has done to errno since.
      return result === -1 ? -binding.errno() || -0xffff : result;
    };
  };
  return {
    platform,
    addressOf: binding.addressOf,
    ioctlInBackground: binding.ioctlInBackground,
    open: bind("open", "buffer", "int"),
    close: bind("close", "int"),
    read: bind("read", "int", "buffer", "word"),
    write: bind("write", "int", "buffer", "word"),
    flock: bind("flock", "int", "int"),
    ioctl: bind("ioctl", "int", "word", "buffer"),
    tcflush: bind("tcflush", "int", "int"),
    tcgetattr: bind("tcgetattr", "int", "buffer"),
    tcsetattr: bind("tcsetattr", "int", "int", "buffer"),
    ttyname_r: bind("ttyname_r", "int", "buffer", "word"),
  };
}

const deno = (globalThis as { Deno?: DenoFfi }).Deno;

/** Loads this runtime's binding. */
export async function loadBinding(platform: Platform): Promise<Binding> {
  if (deno) return denoBinding(deno, LOADERS[platform]);
  return process.versions.bun ? bunBinding(LOADERS[platform]) : koffiBinding();
}

function loadFailure(name: string, error: unknown): LinkError {
  const cause = error instanceof Error ? error : new Error(String(error));
  if (deno && ["NotCapable", "PermissionDenied"].includes(cause.name)) {
    return new LinkError({ reason: "no-permission", message: `Cannot open ${name}: run Deno with --allow-ffi` });
  }
  const problem =
    deno || process.versions.bun
      ? "the C library did not load"
      : "Node needs the optional package koffi. Run `npm install koffi`, or use Bun or Deno";
  return new LinkError({
    reason: "unsupported",
    message: `Cannot open ${name}: ${problem} (${cause.message.split("\n")[0]})`,
  });
}

/** The machine, as far as it decides what can be opened. */
export interface Host {
  readonly platform: string;
  readonly arch: string;
}

let loaded: Libc | undefined;

/** Loads libc on first use. `name` is the port it is wanted for, and `instead` what to use on any other platform. */
export function loadLibc(
  name: string,
  platforms: readonly Platform[],
  instead: string,
  host: Host = process,
): Effect.Effect<Libc, LinkError> {
  const platform = platforms.find((candidate) => candidate === host.platform);
  // Other processors have other ioctl numbers or word sizes.
  if (!platform || !["x64", "arm64"].includes(host.arch)) {
    const system = { win32: "Windows", darwin: "macOS", linux: "Linux" }[host.platform] ?? host.platform;
    const message = `Cannot open ${name} on ${system}${platform ? ` for ${host.arch} (needs x64 or arm64)` : ""}: ${instead}`;
    return Effect.fail(new LinkError({ reason: "unsupported", message }));
  }
  return Effect.tryPromise({
    try: async () => (loaded ??= libcOver(await loadBinding(platform), platform)),
    catch: (error) => loadFailure(name, error),
  });
}
