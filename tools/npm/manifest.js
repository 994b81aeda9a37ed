// @ts-check
// Derives package.json from deno.json.

import { posix } from "node:path";
import { readConfig } from "./sources.js";

const DEPENDENCIES = ["csv-parse", "ts-morph", "yaml"];
/** What an install from git needs besides, to build the package. */
const BUILD_DEPENDENCIES = ["esbuild"];
const SCHEMA = "spec.schema.json";

/** The `ordkey` command's path in `dist`. */
export const BIN = "cli/mod.js";

/** The entry of a vat's thread, in `dist`. */
export const WORKER = "src/vat/worker.js";

/** The folder in `dist` of the CommonJS modules and of the declarations. */
export const COMMONJS = "cjs";

/** @type {(source: string, suffix?: string, folder?: string) => string} */
export const built = (source, suffix = ".js", folder = "") =>
  `./${posix.join("dist", folder, source).replace(/\.[jt]s$/, suffix)}`;

/**
 * A program that both imports and requires the package must get one copy of its
 * classes. So a loader that can `require` ES modules gets those either way, and
 * a Node that cannot gets CommonJS either way.
 *
 * @param {string} source
 */
function conditionsOf(source) {
  return {
    "types": {
      import: built(source, ".d.ts"),
      default: built(source, ".d.ts", COMMONJS),
    },
    "module": built(source),
    "module-sync": built(source),
    "bun": built(source),
    "require": built(source, ".js", COMMONJS),
    "node": built(source, ".mjs", COMMONJS),
    "default": built(source),
  };
}

/** @returns {string} The text of package.json. */
export function manifestText() {
  const { name, version, license, exports, imports } = readConfig();
  const entries = Object.entries(exports);
  /** @param {string[]} packages */
  const rangesOf = (packages) =>
    Object.fromEntries(
      packages.map((name) => [name, imports[name].replace(/.*@/, "")]),
    );
  const manifest = {
    name,
    version,
    description: "Typed binary keys that sort the way their values do",
    keywords: ["key", "encoding", "ordered", "tuple", "lmdb", "leveldb"],
    license,
    type: "module",
    engines: { node: ">=20" },
    // TypeScript's `node10` resolution reads these three in place of `exports`.
    main: built(exports["."], ".js", COMMONJS),
    types: built(exports["."], ".d.ts", COMMONJS),
    typesVersions: {
      "*": Object.fromEntries(
        entries.filter(([subpath]) => subpath !== ".").map((
          [subpath, source],
        ) => [posix.normalize(subpath), [built(source, ".d.ts", COMMONJS)]]),
      ),
    },
    exports: {
      ...Object.fromEntries(
        entries.map(([subpath, source]) => [subpath, conditionsOf(source)]),
      ),
      [`./${SCHEMA}`]: `./${SCHEMA}`,
      "./package.json": "./package.json",
    },
    bin: { ordkey: `dist/${BIN}` },
    sideEffects: [built(BIN), built(WORKER)],
    files: ["dist", SCHEMA],
    scripts: { prepare: "node tools/npm/prepare.js" },
    dependencies: rangesOf(DEPENDENCIES),
    devDependencies: rangesOf(BUILD_DEPENDENCIES),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
