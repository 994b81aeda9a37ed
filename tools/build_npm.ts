// Brings package.json up to date with deno.json, and packs the npm package.

import fs from "node:fs";
import { join } from "node:path";
import { writeTarball } from "./npm/build.js";
import { manifestText } from "./npm/manifest.js";
import { ROOT } from "./npm/sources.js";

fs.writeFileSync(join(ROOT, "package.json"), manifestText());
console.log(await writeTarball(ROOT));
