// @ts-check
// Derives package.json from deno.json.

import { posix } from "node:path";
import { toJs } from "./references.js";
import { readConfig } from "./sources.js";

const DEPENDENCIES = ["ts-morph", "yaml"];
const SCHEMA = "spec.schema.json";

/** The `ordkey` command's path in `dist`. */
export const BIN = "cli/mod.js";

/** @type {(source: string) => string} */
const built = (source) => `./${posix.join("dist", toJs(source))}`;

/** @returns {string} The text of package.json. */
export function manifestText() {
  const { name, version, license, exports, imports } = readConfig();
  const entries = Object.entries(exports).map(([subpath, source]) => [subpath, {
    types: built(source).replace(/\.js$/, ".d.ts"),
    default: built(source),
  }]);
  const ranges = DEPENDENCIES.map((dependency) => [
    dependency,
    imports[dependency].slice(`npm:${dependency}@`.length),
  ]);
  const manifest = {
    name,
    version,
    description: "Typed binary keys that sort the way their values do",
    keywords: ["key", "encoding", "ordered", "tuple", "lmdb", "leveldb"],
    license,
    type: "module",
    engines: { node: ">=20" },
    exports: {
      ...Object.fromEntries(entries),
      [`./${SCHEMA}`]: `./${SCHEMA}`,
      "./package.json": "./package.json",
    },
    bin: { ordkey: `dist/${BIN}` },
    sideEffects: [built(BIN), built("src/vat/worker.ts")],
    files: ["dist", SCHEMA],
    scripts: { prepare: "node tools/npm/prepare.js" },
    dependencies: Object.fromEntries(ranges),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
