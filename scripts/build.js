// Builds all that is shipped into dist. The packages must be installed.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildCommand } from "./build-command.js";
import { ROOT } from "./setup.js";

rmSync(join(ROOT, "dist"), { recursive: true, force: true });
await buildCommand();
