import * as Argument from "effect/cli/Argument";

/** No argument that a process can be given holds a NUL, so it marks a word without ambiguity. */
const MARK = "\0";

/** Marks the words that start with a dash but are no flag, such as `-5°C` or `--:--`, so that the parser keeps them. */
export const markDashedWords = (words: readonly string[]): string[] =>
  words.map((word) => (/^-(?!-?[a-z]|-?$)|^-+[a-z][^=]*\s/i.test(word) ? MARK + word : word));

export const unmark = (word: string): string => word.replaceAll(MARK, "");

/** Every argument that is not a flag. */
export const words = (name: string, description: string): Argument.Argument<readonly string[]> =>
  Argument.String(name).pipe(Argument.withDescription(description), Argument.map(unmark), Argument.variadic());
