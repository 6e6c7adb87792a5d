import { type Binding, type CArgument, cString, type Loader } from "./binding.ts";

type Pointer = object | null;

interface Signature {
  readonly parameters: readonly string[];
  readonly result: string;
  readonly nonblocking?: boolean;
}

/** The part of the `Deno` global used here. */
export interface DenoFfi {
  dlopen(
    path: string,
    symbols: { dlsym: Signature },
  ): { symbols: { dlsym(handle: bigint, name: Uint8Array): Pointer } };
  UnsafeFnPointer: new <Result>(pointer: Pointer, signature: Signature) => { call(...values: CArgument[]): Result };
  UnsafePointerView: new (pointer: Pointer) => { getInt32(): number };
  UnsafePointer: { of(bytes: Uint8Array): Pointer; value(pointer: Pointer): bigint };
}

const TYPES = { int: "i32", word: "u64", buffer: "buffer" } as const;

export function denoBinding(deno: DenoFfi, loader: Loader): Binding {
  const { dlsym } = deno.dlopen(loader.library, {
    dlsym: { parameters: ["u64", "buffer"], result: "pointer" },
  }).symbols;
  const find = <Result>(name: string, signature: Signature) => {
    const pointer = dlsym(loader.everywhere, cString(name));
    if (!pointer) throw new Error(`the C library has no ${name}`);
    const found = new deno.UnsafeFnPointer<Result>(pointer, signature);
    return (...values: CArgument[]) => found.call(...values);
  };
  const errno = new deno.UnsafePointerView(
    find<Pointer>(loader.errnoFunction, { parameters: [], result: "pointer" })(),
  );
  return {
    bind: (name, parameters) => find(name, { parameters: parameters.map((type) => TYPES[type]), result: "i32" }),
    errno: () => errno.getInt32(),
    addressOf: (bytes) => deno.UnsafePointer.value(deno.UnsafePointer.of(bytes)),
    ioctlInBackground: find("ioctl", { parameters: ["i32", "u64", "u64"], result: "i32", nonblocking: true }),
  };
}
