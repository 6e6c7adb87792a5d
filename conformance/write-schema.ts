// Rewrites the published JSON Schema: bun conformance/write-schema.ts && biome format --write conformance
import { writeFileSync } from "node:fs";
import { vectorJsonSchema } from "./schema.ts";

writeFileSync(new URL("vectors.schema.json", import.meta.url), `${JSON.stringify(vectorJsonSchema(), null, 2)}\n`);
