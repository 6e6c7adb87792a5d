#!/usr/bin/env node
import { existsSync } from "node:fs";
import process from "node:process";

const bundle = new URL("../dist/cli/main.js", import.meta.url);
/** @returns {boolean} */
function isBuilt() {
  try {
    return existsSync(bundle);
  } catch {
    console.error(
      "Cannot start ledwire: Deno has no permission to read its files; run it with -A, or --allow-read --allow-env",
    );
    return process.exit(1);
  }
}

// Bun runs no `prepare` script for a git dependency that it has not been told to trust.
if (!isBuilt()) await import(new URL("../scripts/prepare.js", import.meta.url).href);
await import(bundle.href);
