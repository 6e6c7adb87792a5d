import type { Emulator, Screen } from "@ledwire/core";
import type * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import type { SerialPort } from "../../adapters/link/link.ts";

/** The far end of a serial cable. */
export interface PseudoTerminal {
  readonly path: string;
  readonly chunks: readonly { readonly atUs: number }[];
  tap(port: SerialPort): SerialPort;
}

interface Support {
  readonly NO_PSEUDO_TERMINALS: string | false;
  scopedPseudoTerminal(options?: { eager: boolean }): Effect.Effect<PseudoTerminal, never, Scope.Scope>;
  attachEmulator(terminal: PseudoTerminal, emulator: Emulator): { settle(): Screen };
}

// The serial tests' own far end. Test code has no types, so it is loaded by address and described above.
export const { NO_PSEUDO_TERMINALS, scopedPseudoTerminal, attachEmulator }: Support = await import(
  new URL("../../adapters/serial/test-support.ts", import.meta.url).href
);
