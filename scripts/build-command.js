import { bundle, FOR_RUNTIMES } from "./bundle.js";

/**
 * Bundles the command into dist/cli. Unbundled, loading Effect alone would take most of a second.
 * @returns {Promise<void>}
 */
export async function buildCommand() {
  await bundle({
    ...FOR_RUNTIMES,
    entryPoints: ["adapters/cli/main.ts"],
    outdir: "dist/cli",
    splitting: true,
    minify: true,
  });
}
