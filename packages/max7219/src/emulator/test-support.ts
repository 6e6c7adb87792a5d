import { bytesOf } from "../../../core/src/test-support.ts";

/** Sends each hex string as one select pulse. */
export function send(emulator, ...packets) {
  for (const bytes of packets.map(bytesOf)) emulator.receive(bytes, 0, bytes.length, 0, 0);
  return emulator;
}

export const kinds = (emulator) => emulator.violations.map((violation) => violation.kind);
