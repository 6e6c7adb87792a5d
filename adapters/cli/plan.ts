import * as Effect from "effect/Effect";
import { checked, checkedAsync, type InputError } from "../display/input-error.ts";
import { createWall } from "../display/wall.ts";
import { formatPlan } from "../plan/format.ts";
import { planWall } from "../plan/plan.ts";
import { print } from "../terminal/stdio.ts";
import { checkNoMore, chooseDisplay } from "./choose-display.ts";
import { PLAN_SETTINGS } from "./commands/plan.ts";
import { type Given, readFlags } from "./flag-values.ts";

export const plan = Effect.fnUntraced(function* (
  words: readonly string[],
  given: Given,
): Effect.fn.Return<void, InputError> {
  const { config, rest } = yield* checkedAsync(() => chooseDisplay(words, given));
  yield* checked(() => checkNoMore(rest, 0, "plan takes one DEVICE and flags"));
  const result = yield* checked(() => planWall(createWall(config), readFlags(PLAN_SETTINGS, given)));
  yield* Effect.promise(() => print(given.json ? `${JSON.stringify(result, undefined, 2)}\n` : formatPlan(result)));
});
