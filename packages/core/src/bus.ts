/** A clocked bus in SPI mode 0, with one active-low select pulse for each packet. */
export interface SpiBus {
  readonly kind: "spi";
  readonly clockHz: number;
  /** Packets hold bytes as the datasheet prints them; when this is set, the link reverses each byte's bits. */
  readonly lsbFirst: boolean;
  /** How many select lines the packets use. */
  readonly selectLines: number;
}

/** An asynchronous serial line: 8 data bits, no parity, 1 stop bit. */
export interface SerialBus {
  readonly kind: "serial";
  readonly baud: number;
}

/** All that a link has to know about a display. */
export type Bus = SpiBus | SerialBus;

/** How long `bytes` bytes occupy the wire. A serial byte is 10 bits with its start and stop. */
export function wireTimeUs(bus: Bus, bytes: number): number {
  return bus.kind === "spi" ? (bytes * 8e6) / bus.clockHz : (bytes * 10e6) / bus.baud;
}
