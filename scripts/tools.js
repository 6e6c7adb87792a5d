import { join } from "node:path";
import { ROOT, readJson, scriptCommand } from "./setup.js";

/** Development packages that a build does without, which spares a git install their download. */
export const ONLY_FOR_TESTS = [
  "@biomejs/biome",
  "@tsd/typescript",
  "bun",
  "deno",
  "fast-check",
  "playwright-core",
  "quickjs-emscripten",
  "tsd",
];

/**
 * The command that runs a package's program on the present runtime; the launchers in node_modules/.bin need Node.
 * @type {(name: string, bin: string, ...args: string[]) => string[]}
 */
export function tool(name, bin, ...args) {
  const folder = join(ROOT, "node_modules", name);
  return scriptCommand(join(folder, readJson(join(folder, "package.json")).bin[bin]), ...args);
}
