/** A C parameter: an `int`, an unsigned number as wide as a pointer, or a pointer to a `Uint8Array`'s bytes. */
export type CType = "int" | "word" | "buffer";

export type CArgument = number | bigint | Uint8Array;

/** All that differs between one runtime's foreign function interface and another's. */
export interface Binding {
  /** Binds a libc function whose result fits an `int`. It is looked up as a C program's would be. */
  bind(name: string, parameters: readonly CType[]): (...values: CArgument[]) => number;
  /** This thread's `errno`. Read it straight after the call that failed. */
  errno(): number;
  /** Where the bytes are. They stay there only if the array was made from an `ArrayBuffer`. */
  addressOf(bytes: Uint8Array): bigint;
  /** Calls `ioctl` on another thread, whose `errno` is lost. */
  ioctlInBackground(fd: number, request: number, address: bigint): Promise<number>;
}

/** How to reach `dlsym`, and through it the libc that the process already uses. */
export interface Loader {
  readonly library: string;
  /** The value of `RTLD_DEFAULT`. */
  readonly everywhere: bigint;
  readonly errnoFunction: string;
}

export const LOADERS = {
  // Every glibc has this file, and musl's loader takes the name to mean itself, on any processor.
  linux: { library: "libdl.so.2", everywhere: 0n, errnoFunction: "__errno_location" },
  darwin: { library: "/usr/lib/libSystem.B.dylib", everywhere: 0xffff_ffff_ffff_fffen, errnoFunction: "__error" },
} satisfies Record<string, Loader>;

/** Text as C wants it. */
export function cString(text: string): Uint8Array {
  return new TextEncoder().encode(`${text}\0`);
}

/** The text that C left in a buffer. */
export function fromCString(bytes: Uint8Array): string {
  return new TextDecoder().decode(bytes).split("\0")[0];
}
