import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, readJson } from "./setup.js";

/**
 * @typedef {object} Entry
 * @property {string} name The package's folder.
 * @property {string} subpath What follows `@ledwire/` or `ledwire/` in an import: `max7219/emulator`.
 * @property {string} module The module's path within `src` or `dist`, with no extension: `emulator/index`.
 */

/** The folders of packages/. */
export const PACKAGES = readdirSync(join(ROOT, "packages"), { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name)
  .sort();

/**
 * Every package's entry points, as its deno.json gives them.
 * @type {Entry[]}
 */
export const ENTRIES = PACKAGES.flatMap((name) =>
  Object.entries(readJson(join(ROOT, "packages", name, "deno.json")).exports).map(([key, source]) => ({
    name,
    subpath: name + key.slice(1),
    module: source.replace(/^\.\/src\/|\.ts$/g, ""),
  })),
);
