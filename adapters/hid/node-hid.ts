import { Buffer } from "node:buffer";
import process from "node:process";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import type { HIDAsync } from "node-hid";
import { LinkError } from "../link/link.ts";
import type { HidEntry } from "./choose.ts";
import { causeText, type HidDevice, noAnswer, PATIENCE_MS } from "./device.ts";

/** Loading the addon and listing devices can be slow on a small board. */
const SYSTEM_PATIENCE_MS = 10_000;

/** The module is CommonJS, so its exports are the default. Its addon loads at the first call. */
const load = async () => (await import("node-hid")).default;

function explainLoad(cause: unknown): LinkError {
  const text = causeText(cause);
  const refuse = (problem: string) => new LinkError({ reason: "unsupported", message: `Cannot use USB: ${problem}` });
  const flag = /--allow-\w+/.exec(text)?.[0];
  if (flag) {
    const flags = [...new Set(["--allow-ffi", "--allow-read", flag])].join(" ");
    return new LinkError({
      reason: "no-permission",
      message: `Cannot use USB without ${flag}: run Deno with ${flags}`,
    });
  }
  const library = /lib(udev|usb)[\w.-]*/.exec(text)?.[0];
  if (library) {
    return refuse(`${library} did not load. Install libudev and libusb (Debian: apt install libudev1 libusb-1.0-0)`);
  }
  if (/(find|resolve|import).*["']node-hid["']/i.test(text)) {
    return refuse("the optional package node-hid is missing. Run: npm install node-hid");
  }
  return refuse(`node-hid did not load (${text}). Run: npm rebuild node-hid`);
}

/** Says why a device would not open. node-hid gives no error codes, only the system's words. */
export function explainOpen(name: string, usbId: string, cause: unknown, platform: string): LinkError {
  const text = causeText(cause);
  const error = (reason: LinkError["reason"], problem: string) =>
    new LinkError({ reason, message: `Cannot open ${name}: ${problem}` });
  if (/busy|exclusive access|another process|access is denied/i.test(text)) {
    return error("in-use", "another program is using it. Close that program");
  }
  if (/permission denied|not permitted/i.test(text)) {
    if (platform !== "linux") return error("no-permission", "no permission. Let this program use USB devices");
    const [vendor, product] = usbId.split(":");
    return error(
      "no-permission",
      "no permission. Join the group plugdev, put this line in /etc/udev/rules.d/70-ledwire.rules, and replug it:\n" +
        `KERNEL=="hidraw*", ATTRS{idVendor}=="${vendor}", ATTRS{idProduct}=="${product}", MODE="0660", GROUP="plugdev"`,
    );
  }
  if (/no such|not found|cannot find/i.test(text)) {
    return error("not-found", "it is listed but not there. Replug it; in a container, pass the device in");
  }
  return error("failed", `${text}. Replug the bridge`);
}

const hex16 = (value: number) => value.toString(16).padStart(4, "0");

/** Every HID device on this machine. None is opened. */
export const listHidDevices: Effect.Effect<HidEntry[], LinkError> = Effect.tryPromise({
  try: async () => {
    // A device is listed once for each of its usages.
    const byPath = new Map<string, HidEntry>();
    for (const { path, vendorId, productId, product = "", serialNumber = "" } of await (await load()).devicesAsync()) {
      if (path) byPath.set(path, { path, usbId: `${hex16(vendorId)}:${hex16(productId)}`, product, serialNumber });
    }
    return [...byPath.values()];
  },
  catch: explainLoad,
}).pipe(Effect.timeoutOrElse({ duration: SYSTEM_PATIENCE_MS, orElse: () => noAnswer("the system's USB devices") }));

function deviceOf(name: string, handle: HIDAsync): HidDevice {
  const numbered = (reportId: number, data: Uint8Array) => Buffer.concat([Uint8Array.of(reportId), data]);
  return {
    name,
    sendReport: (reportId, data) => handle.write(numbered(reportId, data)),
    sendFeatureReport: (reportId, data) => handle.sendFeatureReport(numbered(reportId, data)),
    receiveFeatureReport: (reportId, length) => handle.getFeatureReport(reportId, length),
    // Never a `data` listener: its reader thread has crashed both Bun and Deno.
    read: async (timeoutMs) => {
      try {
        return (await handle.read(timeoutMs)) ?? new Uint8Array(0);
      } catch (cause) {
        // A signal, such as Ctrl-C or a resized window, can cut the wait short. The device is still there.
        if (/interrupted system call/i.test(causeText(cause))) return new Uint8Array(0);
        throw cause;
      }
    },
  };
}

/** Opens a listed device until the scope closes. */
export function openHidDevice(name: string, entry: HidEntry): Effect.Effect<HidDevice, LinkError, Scope.Scope> {
  const open = Effect.tryPromise({
    try: async (givenUp) => {
      const handle = await (await load()).HIDAsync.open(entry.path);
      if (givenUp.aborted) await handle.close();
      return handle;
    },
    catch: (cause) => explainOpen(name, entry.usbId, cause, process.platform),
  }).pipe(Effect.timeoutOrElse({ duration: SYSTEM_PATIENCE_MS, orElse: () => noAnswer(name) }));
  const close = (handle: HIDAsync) =>
    Effect.tryPromise(() => handle.close()).pipe(Effect.timeout(PATIENCE_MS), Effect.ignore);
  return Effect.map(Effect.acquireRelease(open, close), (handle) => deviceOf(name, handle));
}
