import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix, sep } from "node:path";
import { ROOT, runOrExit } from "./setup.js";
import { tool } from "./tools.js";

/** A module's name after `from` or in an `import()` type. */
const SPECIFIER = /(?<=\bfrom "|\bimport\(")(?:\.\.?\/|@ledwire\/)[^"]+(?=")/g;

/** @type {(text: string) => string[]} */
export const ownImportsOf = (text) => text.match(SPECIFIER) ?? [];

/** @type {(text: string, rewrite: (specifier: string) => string) => string} */
export const rewriteOwnImports = (text, rewrite) => text.replace(SPECIFIER, rewrite);

/**
 * How the module at `from` imports the one at `to`.
 * @type {(from: string, to: string) => string}
 */
export const importPath = (from, to) => posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, "./");

/** @type {(path: string, text: string) => void} */
export function writeOutput(path, text) {
  mkdirSync(dirname(join(ROOT, path)), { recursive: true });
  writeFileSync(join(ROOT, path), text);
}

/**
 * Runs tsc on a project and gives its output by path from the root, importing `.js` files. Types are checked by the
 * tests, not here.
 * @param {string} project
 * @returns {Map<string, string>}
 */
export function compile(project) {
  const out = mkdtempSync(join(tmpdir(), "ledwire-tsc-"));
  const flags = ["--noEmit", "false", "--noCheck", "--rewriteRelativeImportExtensions", "--rootDir", "."];
  runOrExit(tool("typescript", "tsc", "-p", project, ...flags, "--outDir", out), ROOT);
  const files = new Map();
  for (const path of readdirSync(out, { recursive: true, encoding: "utf8" })) {
    if (!/\.[jt]s$/.test(path)) continue;
    const text = rewriteOwnImports(readFileSync(join(out, path), "utf8"), (name) => name.replace(/\.ts$/, ".js"));
    files.set(path.replaceAll(sep, "/"), text);
  }
  rmSync(out, { recursive: true });
  return files;
}
