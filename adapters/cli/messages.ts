import process from "node:process";
import * as Effect from "effect/Effect";
import { checkedAsync, InputError } from "../display/input-error.ts";
import { readLines } from "../files/lines.ts";

/** What stands in for a line that cannot be shown: leaving the last reading up would pass it off as the new one. */
const NO_READING = "-";

/** Shows each line of standard input. One that is refused is reported, the rest still show, and the end is a failure. */
export const showEachLine = Effect.fnUntraced(function* <E>(
  show: (line: string) => Effect.Effect<void, InputError | E>,
  report: (message: string) => void,
): Effect.fn.Return<InputError | undefined, InputError | E> {
  const lines = readLines("standard input", process.stdin);
  let refused = 0;
  for (let number = 1; ; number++) {
    const { done, value } = yield* checkedAsync(() => lines.next());
    if (done)
      return refused > 0
        ? new InputError({ message: `${refused} of ${number - 1} lines could not be shown` })
        : undefined;
    yield* Effect.catchIf(
      show(value),
      (error) => error instanceof InputError,
      (error) => {
        refused++;
        return Effect.tap(show(NO_READING), () =>
          Effect.sync(() => report(`Line ${number}: ${(error as InputError).message}`)),
        );
      },
    );
  }
});
