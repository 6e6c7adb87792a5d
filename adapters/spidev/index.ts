export { batchEnd, countIoctls, DEFAULT_BUFSIZ, neededBufsiz } from "./batch.ts";
export { listSpidevs } from "./list.ts";
export { openSpidev } from "./port.ts";
