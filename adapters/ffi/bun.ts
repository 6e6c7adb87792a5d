import EventEmitter from "node:events";
import type { Worker } from "node:worker_threads";
import { type Binding, type CArgument, cString, type Loader } from "./binding.ts";

const TYPES = { int: "i32", word: "u64", buffer: "ptr" } as const;

/** Source text, because a bundled command has no second file to start a worker from. */
const IOCTL_WORKER = `
  const { parentPort, workerData } = require("node:worker_threads");
  const ioctl = require("bun:ffi").CFunction({ ptr: workerData, args: ["i32", "u64", "u64"], returns: "i32" });
  parentPort.on("message", (values) => parentPort.postMessage(ioctl(...values)));
`;

/** bun:ffi only calls on the present thread, so each call in flight borrows a worker. Idle ones let the process end. */
function backgroundCaller(findIoctl: () => number): Binding["ioctlInBackground"] {
  const idle: Worker[] = [];
  return async (...values) => {
    const { Worker } = await import("node:worker_threads");
    const worker = idle.pop() ?? new Worker(IOCTL_WORKER, { eval: true, workerData: findIoctl() });
    worker.ref();
    worker.postMessage(values);
    const [result] = await EventEmitter.once(worker, "message");
    worker.unref();
    idle.push(worker);
    return result;
  };
}

export async function bunBinding(loader: Loader): Promise<Binding> {
  const { CFunction, dlopen, ptr, read } = await import("bun:ffi");
  const { dlsym } = dlopen(loader.library, { dlsym: { args: ["u64", "ptr"], returns: "ptr" } }).symbols;
  const find = (name: string) => {
    const pointer = dlsym(loader.everywhere, cString(name));
    if (!pointer) throw new Error(`the C library has no ${name}`);
    return pointer;
  };
  const errnoAt = CFunction({ ptr: find(loader.errnoFunction), args: [], returns: "ptr" })();
  return {
    bind: (name, parameters) =>
      CFunction({ ptr: find(name), args: parameters.map((type) => TYPES[type]), returns: "i32" }) as unknown as (
        ...values: CArgument[]
      ) => number,
    errno: () => read.i32(errnoAt),
    addressOf: (bytes) => BigInt(ptr(bytes)),
    ioctlInBackground: backgroundCaller(() => Number(find("ioctl"))),
  };
}
