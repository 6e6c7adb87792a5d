import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

import { runtimeCommands } from "../../scripts/runtimes.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Set in a test file that `testOnEachRuntime` has started. */
export const IN_CHILD = process.env.LEDWIRE_TEST_CHILD === "1";

/** Runs a command to its end, and returns its status and all that it printed. */
export function run([command, ...args], env = {}) {
  const options = { cwd: ROOT, encoding: "utf8", timeout: 100_000, env: { ...process.env, NO_COLOR: "1", ...env } };
  const { status, stdout, stderr, error } = spawnSync(command, args, options);
  return { status, output: `${stdout}${stderr}${error ?? ""}` };
}

export function runOrFail(command, env) {
  const { status, output } = run(command, env);
  assert.equal(status, 0, output);
  return output;
}

export function inTemporaryDirectory(body) {
  const directory = mkdtempSync(join(tmpdir(), "ledwire-"));
  try {
    return body(directory);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

/** Bundles a file as the command is bundled. Without `packages`, the bundle cannot find the optional ones. */
export function bundle(file, directory, { packages = true } = {}) {
  const out = join(directory, "bundle.test.mjs");
  // Required here, since this file is itself bundled into the tests that it starts.
  const { buildSync } = createRequire(import.meta.url)("esbuild");
  buildSync({
    entryPoints: [file],
    bundle: true,
    format: "esm",
    platform: "node",
    outfile: out,
    external: ["bun:ffi", "koffi", "node-hid"],
    logLevel: "error",
  });
  if (packages) symlinkSync(join(ROOT, "node_modules"), join(directory, "node_modules"));
  return out;
}

/** The program of each runtime on this machine. */
export const RUNTIMES = Object.fromEntries(
  Object.entries(IN_CHILD ? {} : runtimeCommands()).map(([name, [program]]) => [name, program]),
);
const TEST_ARGUMENTS = {
  bun: ["test", "--timeout=30000"],
  deno: ["test", "--no-check", "--no-config", "-A"],
  node: ["--test-reporter=tap"],
};

/** Registers a test for each runtime, which runs a bundle of the test file at `url`. `prepare` gives its environment. */
export function testOnEachRuntime(title, url, skip, prepare = (_directory) => ({})) {
  for (const [runtime, command] of Object.entries(RUNTIMES)) {
    test(`${title}, on ${runtime}`, { skip, timeout: 120_000 }, () =>
      inTemporaryDirectory((directory) => {
        const env = { LEDWIRE_TEST_CHILD: "1", ...prepare(directory) };
        const output = runOrFail([command, ...TEST_ARGUMENTS[runtime], bundle(fileURLToPath(url), directory)], env);
        assert.match(output, /[1-9]\d* pass|# pass [1-9]/);
      }),
    );
  }
  if (skip) console.warn(`Skipped "${title}": ${skip}`);
}
