#!/usr/bin/env node
import { existsSync } from "node:fs";

const bundle = new URL("../dist/cli/main.js", import.meta.url);
// Bun runs no `prepare` script for a git dependency that it has not been told to trust.
if (!existsSync(bundle)) await import(new URL("../scripts/prepare.js", import.meta.url).href);
await import(bundle.href);
