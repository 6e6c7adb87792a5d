import type { Bus, SerialBus, SpiBus } from "@ledwire/core";
import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import { cannotOpen, releasingOnFailure } from "./ffi/device-node.ts";
import { listBridges, openCp2110, openMcp2210 } from "./hid/index.ts";
import { defaultPins } from "./hid/mcp2210.ts";
import type { AttachedPort, Link, LinkError, LinkOptions, SerialPort, SpiPort } from "./link/link.ts";
import { serialLink } from "./link/serial-link.ts";
import { spiLink } from "./link/spi-link.ts";
import { listSerialPorts, openSerialPort } from "./serial/index.ts";
import { listSpidevs, openSpidev } from "./spidev/index.ts";

/** Where a display is attached. A bridge without a path is the only one of its kind. */
export type Address =
  | { readonly kind: "serial"; readonly path: string }
  | { readonly kind: "spi"; readonly paths: readonly string[] }
  | { readonly kind: "mcp2210"; readonly path: string | undefined }
  | { readonly kind: "cp2110"; readonly path: string | undefined };

export interface OpenLinkOptions extends LinkOptions {
  /** An MCP2210's pin for each select line; default 0, 1, ... */
  readonly cs?: readonly number[] | undefined;
}

const ADDRESSES_FOR = {
  serial: "this display is serial, so it needs serial:PATH or cp2110[:PATH]",
  spi: "this display is SPI, so it needs spi:PATH[,PATH...] or mcp2210[:PATH]",
};

/** Reads `serial:PATH`, `spi:PATH[,PATH...]`, `mcp2210[:PATH]` or `cp2110[:PATH]`; undefined for anything else. */
export function parseAddress(text: string): Address | undefined {
  const [, kind, path] = /^(\w+)(?::(.+))?$/.exec(text) ?? [];
  if (kind === "mcp2210" || kind === "cp2110") return { kind, path };
  if (path === undefined) return undefined;
  if (kind === "serial") return { kind, path };
  const paths = path.split(",");
  return kind === "spi" && !paths.includes("") ? { kind, paths } : undefined;
}

type Opening<Port> = Effect.Effect<Port, LinkError, Scope.Scope>;

function openSerial(address: Address | undefined, bus: SerialBus): Opening<SerialPort> | undefined {
  if (address?.kind === "serial") return openSerialPort(address.path, bus);
  return address?.kind === "cp2110" ? openCp2110(address.path, bus) : undefined;
}

function openSpi(address: Address | undefined, bus: SpiBus, cs?: readonly number[]): Opening<SpiPort> | undefined {
  if (address?.kind === "spi") return openSpidev(address.paths, bus);
  const pins = cs ?? defaultPins(bus);
  return address?.kind === "mcp2210" ? openMcp2210(address.path, bus, pins) : undefined;
}

/** Opens the paced link to a display on this bus. An opening that fails leaves nothing in the scope. */
export function openLink(text: string, bus: Bus, options: OpenLinkOptions = {}): Opening<Link> {
  const address = parseAddress(text);
  const refuse = (problem: string) => Effect.fail(cannotOpen(JSON.stringify(text), "bad-input", problem));
  if (address && address.kind !== "mcp2210" && options.cs !== undefined) {
    return refuse("cs chooses the pins of an mcp2210 bridge; leave it out");
  }
  const opening =
    bus.kind === "serial"
      ? openSerial(address, bus)?.pipe(Effect.flatMap((port) => serialLink(port, bus, options)))
      : openSpi(address, bus, options.cs)?.pipe(Effect.flatMap((port) => spiLink(port, bus)));
  return opening ? releasingOnFailure(opening) : refuse(ADDRESSES_FOR[bus.kind]);
}

/** Every serial port, spidev node and bridge that can be found. Opens none of them. */
export function listPorts(): Effect.Effect<AttachedPort[]> {
  const lists = Effect.all([listSerialPorts(), listSpidevs(), listBridges()], { concurrency: "unbounded" });
  return Effect.map(lists, (found) => found.flat());
}
