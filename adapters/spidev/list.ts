import * as Effect from "effect/Effect";
import { namesIn } from "../ffi/listing.ts";
import type { AttachedPort } from "../link/link.ts";

const NODE_NAME = /^spidev(\d+)\.(\d+)$/;

/** The spidev nodes on this machine, or on the file tree at `root`. Opens none of them. */
export function listSpidevs(root = ""): Effect.Effect<AttachedPort[]> {
  return Effect.promise(async () =>
    (await namesIn(`${root}/dev`, NODE_NAME)).map((name) => ({
      address: `spi:${root}/dev/${name}`,
      description: name.replace(NODE_NAME, "SPI bus $1, chip select $2"),
    })),
  );
}
