import * as Clock from "effect/Clock";
import * as Effect from "effect/Effect";

/** Monotonic time in microseconds. */
export const nowUs: Effect.Effect<number> = Effect.map(Clock.monotonicTimeNanos, (nanos) => Number(nanos) / 1000);

/** How late a timer usually fires. Deno's are a whole millisecond later than the others'. */
const TIMER_LATENESS_US = "Deno" in globalThis ? 1250 : 250;

/** Lets the event loop turn once, which takes microseconds. If the clock stood still, as a test's does, sleeps. */
export const turnOrSleep = Effect.fnUntraced(function* (sleepUs: number) {
  const beforeUs = yield* nowUs;
  yield* Effect.yieldNow;
  if ((yield* nowUs) === beforeUs) yield* Effect.sleep(Math.ceil(sleepUs) / 1000);
});

/**
 * Ends at `deadlineUs`, never before. Timers count whole milliseconds and may fire early or late, which would cost a
 * fifth of a 3 ms pause, so the last stretch is spent turning the event loop instead.
 */
export const sleepUntil = Effect.fnUntraced(function* (deadlineUs: number) {
  for (let leftUs = deadlineUs - (yield* nowUs); leftUs > 0; leftUs = deadlineUs - (yield* nowUs)) {
    const timerMs = Math.floor((leftUs - TIMER_LATENESS_US) / 1000);
    yield* timerMs > 0 ? Effect.sleep(timerMs) : turnOrSleep(leftUs);
  }
});
