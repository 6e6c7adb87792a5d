import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runScoped } from "../link/test-support.ts";
import { NO_PSEUDO_TERMINALS, scopedPseudoTerminal } from "../serial/test-support.ts";
import { bundle, inTemporaryDirectory, RUNTIMES, runOrFail } from "./test-support.ts";

const SEND = fileURLToPath(new URL("fixtures/send.ts", import.meta.url));
const DENO = [RUNTIMES.deno, "run", "--no-config", "--no-prompt"];

for (const [title, command, printed, received] of [
  ["Bun needs no optional package", [RUNTIMES.bun], /^sent/, "ok"],
  ["Deno needs only --allow-ffi", [...DENO, "--allow-ffi"], /^sent/, "ok"],
  ["Deno without it names the flag", DENO, /^no-permission: .*--allow-ffi\n$/, ""],
  ["Node without koffi says how to get it", [RUNTIMES.node], /^unsupported: .*npm install koffi.*\n$/, ""],
]) {
  test(title, { skip: NO_PSEUDO_TERMINALS || (!command[0] && "needs Node"), timeout: 60_000 }, () =>
    runScoped(function* () {
      const terminal = yield* scopedPseudoTerminal();
      inTemporaryDirectory((directory) => {
        assert.match(runOrFail([...command, bundle(SEND, directory, { packages: false }), terminal.path]), printed);
      });
      assert.equal(new TextDecoder().decode(terminal.received()), received);
    }),
  );
}
