// Writes spec.schema.json. A test fails when that file is stale.

import fs from "node:fs";
import { schemaText } from "../codegen/spec/schema.ts";

fs.writeFileSync(new URL("../spec.schema.json", import.meta.url), schemaText());
