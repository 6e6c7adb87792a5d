import { checkInteger, checkValues, type Packets } from "@ledwire/core";
import { type Max7219PerModule, NO_OP } from "./protocol.ts";

export function checkPerModule(
  action: string,
  name: string,
  value: Max7219PerModule,
  modules: number,
  max: number,
): void {
  if (typeof value === "object" && value) checkValues(action, name, value, modules, max);
  else checkInteger(action, name, value, 0, max);
}

/** Writes one packet, unchecked: to every module, or to `only` with no-ops for the rest. */
export function putWords(out: Packets, modules: number, register: number, value: Max7219PerModule, only = -1): void {
  // The chain is one long shift register: the word sent first ends in the module farthest from the input.
  for (let module = modules - 1; module >= 0; module--) {
    const addressed = only < 0 || only === module;
    out.put(addressed ? register : NO_OP);
    out.put(!addressed ? 0 : typeof value === "number" ? value : value[module]);
  }
  out.endPacket();
}
