import { realpath } from "node:fs/promises";
import type { SerialBus, SpiBus } from "@ledwire/core";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import type { AttachedPort, LinkError, SerialPort, SpiPort } from "../link/link.ts";
import { bridgesAmong, chooseBridge } from "./choose.ts";
import { CP2110, checkCp2110, cp2110Port } from "./cp2110.ts";
import type { Chip } from "./device.ts";
import { checkMcp2210, MCP2210, mcp2210Port } from "./mcp2210.ts";
import { listHidDevices, openHidDevice } from "./node-hid.ts";

const openBridge = Effect.fnUntraced(function* (chip: Chip, path: string | undefined) {
  const entries = yield* listHidDevices;
  // A udev rule may give a bridge a lasting name, which is a symbolic link.
  const wanted = path?.includes("/") ? yield* Effect.promise(() => realpath(path).catch(() => path)) : path;
  const entry = yield* chooseBridge(chip, entries, wanted);
  return yield* openHidDevice(`${chip.scheme}:${entry.path}`, entry);
});

/**
 * Opens an MCP2210 as an SPI port, with select line `i` on pin GP`csPins[i]`. `path` is a device path, a serial
 * number, or the `vendor:product` of a reprogrammed bridge; without it, the only MCP2210 attached.
 */
export function openMcp2210(
  path: string | undefined,
  bus: SpiBus,
  csPins: readonly number[],
): Effect.Effect<SpiPort, LinkError, Scope.Scope> {
  return checkMcp2210(bus, csPins).pipe(
    Effect.andThen(openBridge(MCP2210, path)),
    Effect.flatMap((device) => mcp2210Port(device, bus, csPins)),
  );
}

/** Opens a CP2110 as a serial port. `path` is as for `openMcp2210`. */
export function openCp2110(
  path: string | undefined,
  bus: SerialBus,
): Effect.Effect<SerialPort, LinkError, Scope.Scope> {
  return checkCp2110(bus).pipe(
    Effect.andThen(openBridge(CP2110, path)),
    Effect.flatMap((device) => cp2110Port(device, bus)),
  );
}

/** The bridges attached to this machine; none where node-hid cannot be loaded. Opens no device. */
export function listBridges(): Effect.Effect<AttachedPort[]> {
  return Effect.match(listHidDevices, { onSuccess: bridgesAmong, onFailure: () => [] });
}
