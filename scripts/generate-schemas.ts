// Rewrites the published JSON Schemas: bun scripts/generate-schemas.ts && biome format --write .
import { writeFileSync } from "node:fs";
import { displayJsonSchema } from "../adapters/display/display-schema.ts";
import { vectorJsonSchema } from "../conformance/schema.ts";

const SCHEMAS: Record<string, object> = {
  "../adapters/display/display.schema.json": displayJsonSchema(),
  "../conformance/vectors.schema.json": vectorJsonSchema(),
};

for (const [path, schema] of Object.entries(SCHEMAS))
  writeFileSync(new URL(path, import.meta.url), `${JSON.stringify(schema)}\n`);
