import * as Effect from "effect/Effect";
import type * as Scope from "effect/Scope";
import type { Link, LinkError } from "../link/link.ts";
import { openTerminalView, type TerminalView } from "../terminal/view.ts";
import { EmulatedWall } from "./emulated-wall.ts";
import { InputError } from "./input-error.ts";
import type { Connect } from "./player.ts";
import { ackTimeoutOf, type Chain, type Wall } from "./wall.ts";

export const TERMINAL = "terminal";

/** Opens a chain's hardware link. The drivers are imported on use, to keep them out of the command's start-up. */
export function connectHardware(chain: Chain): Effect.Effect<Link, LinkError, Scope.Scope> {
  const { to = TERMINAL, cs } = chain.link;
  return Effect.flatMap(
    Effect.promise(() => import("../hardware.ts")),
    ({ openLink }) =>
      openLink(to, chain.setup.bus, { ackTimeoutMs: ackTimeoutOf(chain), cs: cs === undefined ? cs : [cs].flat() }),
  );
}

function connectTerminal(wall: Wall, view: TerminalView): Connect {
  const emulated = new EmulatedWall(wall);
  return (chain) =>
    Effect.succeed({
      name: TERMINAL,
      send: (packets) =>
        Effect.suspend(() => {
          emulated.play(chain, packets);
          return Effect.promise(() => view.draw(emulated.render()));
        }),
    });
}

/** How to reach each chain of a wall, and the terminal's view when that stands in for them. */
export const connectWall = Effect.fnUntraced(function* (
  wall: Wall,
): Effect.fn.Return<{ readonly connect: Connect; readonly view?: TerminalView }, InputError, Scope.Scope> {
  const unlinked = wall.chains.filter(({ link }) => (link.to ?? TERMINAL) === TERMINAL);
  if (unlinked.length === 0) return { connect: (chain) => connectHardware(wall.chains[chain]) };
  if (unlinked.length < wall.chains.length) {
    const message = `Cannot open the wall: chains[${wall.chains.indexOf(unlinked[0])}] has no link while others do; give it a "to"`;
    return yield* new InputError({ message });
  }
  const view = yield* openTerminalView;
  return { connect: connectTerminal(wall, view), view };
});
