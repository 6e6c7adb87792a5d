/** Why an encoder refused: a number or choice, a count of items, a character, or a full buffer. */
export type RefusalKind = "value" | "length" | "character" | "room";

/** The `RangeError` that every package throws for a bad argument. Nothing has been written when it is thrown. */
export interface Refusal extends RangeError {
  readonly kind: RefusalKind;
}

/** Makes the error "Cannot ACTION: PROBLEM". */
export function refusal(kind: RefusalKind, action: string, problem: string): Refusal {
  return Object.assign(new RangeError(`Cannot ${action}: ${problem}`), { kind });
}

/** Tells a refused argument from any other error. */
export function isRefusal(error: unknown): error is Refusal {
  return error instanceof RangeError && "kind" in error;
}

function refuseValue(action: string, name: string, value: unknown, wanted: string): never {
  const shown = typeof value === "string" ? JSON.stringify(value) : value;
  throw refusal("value", action, `${name} is ${shown}, needs ${wanted}`);
}

/** Refuses anything but a whole number from `min` to `max`. */
export function checkInteger(action: string, name: string, value: number, min: number, max: number): void {
  if (!(Number.isInteger(value) && value >= min && value <= max)) {
    refuseValue(action, name, value, `a whole number from ${min} to ${max}`);
  }
}

/** Refuses anything but one of `choices`, and returns its index. */
export function checkChoice<T>(action: string, name: string, value: T, choices: readonly T[]): number {
  const index = choices.indexOf(value);
  if (index < 0) refuseValue(action, name, value, `one of ${choices.join(", ")}`);
  return index;
}

/** Refuses anything but `length` whole numbers from 0 to `max`. */
export function checkValues(action: string, name: string, values: ArrayLike<number>, length: number, max = 255): void {
  if (values.length !== length) throw refusal("length", action, `${name} has ${values.length} values, needs ${length}`);
  for (let i = 0; i < length; i++) {
    const value = values[i];
    if (!(Number.isInteger(value) && value >= 0 && value <= max)) checkInteger(action, `${name}[${i}]`, value, 0, max);
  }
}
