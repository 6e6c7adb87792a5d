import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const tool = (name) => join(ROOT, "node_modules/.bin", name);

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
  const external = ["bun:ffi", "koffi", "node-hid"].map((name) => `--external:${name}`);
  runOrFail([tool("esbuild"), file, "--bundle", "--format=esm", "--platform=node", `--outfile=${out}`, ...external]);
  if (packages) symlinkSync(join(ROOT, "node_modules"), join(directory, "node_modules"));
  return out;
}

export const RUNTIMES = { Bun: tool("bun"), Deno: tool("deno"), Node: "node" };
const TEST_ARGUMENTS = {
  Bun: ["test", "--timeout=30000"],
  Deno: ["test", "--no-check", "--no-config", "-A"],
  Node: ["--test-reporter=tap"],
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
