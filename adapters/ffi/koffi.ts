import type { Binding } from "./binding.ts";

const TYPES = { int: "int", word: "uint64_t", buffer: "void *" } as const;

export async function koffiBinding(): Promise<Binding> {
  const { default: koffi } = await import("koffi");
  const loaded = koffi.load(null);
  const ioctl = loaded.func("ioctl", "int", [TYPES.int, TYPES.word, TYPES.word]);
  return {
    bind: (name, parameters) =>
      loaded.func(
        name,
        "int",
        parameters.map((type) => TYPES[type]),
      ),
    errno: () => koffi.errno(),
    addressOf: (bytes) => koffi.address(bytes),
    ioctlInBackground: (...values) =>
      new Promise((resolve, reject) => {
        ioctl.async(...values, (error: unknown, result: number) => (error ? reject(error) : resolve(result)));
      }),
  };
}
