// Plain JavaScript with no imports beyond the runtime's: it runs before anything is installed, on Node, Bun and Deno.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Set while `install` runs, so that the package manager's own call of `prepare` does nothing. */
export const INSTALLING = "LEDWIRE_INSTALLING";

const LOCK = join(ROOT, ".setup-lock");

/** @type {(path: string) => any} */
export const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/**
 * The command that runs a JavaScript file on the present runtime.
 * @type {(script: string, ...args: string[]) => string[]}
 */
export const scriptCommand = (script, ...args) => [
  process.execPath,
  ...("Deno" in globalThis ? ["run", "-A"] : []),
  script,
  ...args,
];

/**
 * Runs a command with all its output on standard error, and ends the process if it fails.
 * @param {string[]} command
 * @param {string} cwd
 * @param {Record<string, string>} [env]
 */
export function runOrExit([program, ...args], cwd, env) {
  const shell = process.platform === "win32" && program === "npm";
  const { status, error } = spawnSync(program, args, {
    cwd,
    shell,
    env: { ...process.env, ...env },
    stdio: ["ignore", 2, 2],
  });
  if (status === 0) return;
  console.error(
    `ledwire: ${[program, ...args].join(" ")} failed${error ? `: ${error.message}` : "; the cause is above"}`,
  );
  process.exit(1);
}

/**
 * Installs the pinned packages with the present runtime's own package manager.
 * @param {string} folder
 * @param {"ci" | "install"} npmCommand
 */
export function install(folder, npmCommand) {
  const npm = ["npm", npmCommand, "--include=dev", "--include=optional", "--no-audit", "--no-fund", "--loglevel=error"];
  const own = "Bun" in globalThis ? ["install", "--no-save"] : "Deno" in globalThis ? ["install"] : undefined;
  const command = own ? [process.execPath, ...own] : npm;
  console.error(`ledwire: installing the pinned packages (${own ? own.join(" ") : npm.slice(0, 2).join(" ")})`);
  runOrExit(command, folder, { [INSTALLING]: "1", npm_config_global: "false", npm_config_dry_run: "false" });
}

/**
 * The optional packages are listed among the dev dependencies too, since Deno installs no optional ones of a project's own.
 * @returns {boolean}
 */
function isInstalled() {
  const { dependencies, devDependencies } = readJson(join(ROOT, "package.json"));
  return Object.entries({ ...dependencies, ...devDependencies }).every(([name, version]) => {
    const manifest = join(ROOT, "node_modules", name, "package.json");
    return existsSync(manifest) && readJson(manifest).version === version;
  });
}

/** @returns {boolean} */
function isLockHeld() {
  try {
    return process.kill(Number(readFileSync(join(LOCK, "pid"), "utf8")), 0);
  } catch {
    return false;
  }
}

/**
 * Installs what is missing. Two commands in one pipe take turns, and an install that was cut short is done again.
 * @returns {Promise<void>}
 */
export async function ensureInstalled() {
  let cutShort = false;
  while (cutShort || existsSync(LOCK) || !isInstalled()) {
    if (mkdirSync(LOCK, { recursive: true }) !== undefined) {
      writeFileSync(join(LOCK, "pid"), String(process.pid));
      install(ROOT, "ci");
      rmSync(LOCK, { recursive: true });
      return;
    }
    await sleep(300);
    cutShort = existsSync(LOCK) && !isLockHeld();
    if (cutShort) rmSync(LOCK, { recursive: true, force: true });
  }
}
