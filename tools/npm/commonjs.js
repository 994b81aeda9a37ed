// @ts-check
// The package as CommonJS, for loaders that cannot `require` an ES module: Jest,
// and Node before 20.19 and 22.12. manifest.js says who gets which copy.

import { posix } from "node:path";
import { transform } from "esbuild";
import { exportsOf } from "./bundle.js";
import { COMMONJS, WORKER } from "./manifest.js";
import { reexport } from "./merge.js";
import { isRelative, referencesIn } from "./references.js";
import { pathOf, specifierOf } from "./sources.js";
import { TARGET } from "./transpile.js";

const IMPORT_META = `"use strict";
const importMeta = { url: require("node:url").pathToFileURL(__filename).href };`;

/**
 * Converts all that `entries` import. Each entry also gets an `.mjs` file,
 * through which `import` reaches the same copy.
 *
 * @param {Map<string, string>} modules Each ES module's text, by its path.
 * @param {string[]} entries
 * @returns {Promise<Map<string, string>>} Each file's text, by its path in
 *   the CommonJS folder.
 */
export async function commonJsOf(modules, entries) {
  const files = new Map();
  const paths = new Set([...entries, WORKER]);
  for (const path of paths) {
    const text = modules.get(path) ?? "";
    const references = referencesIn(text)
      .filter(({ specifier }) => isRelative(specifier));
    files.set(path, await convert(path, text, references));
    for (const { specifier, kind } of references) {
      if (kind !== "url") paths.add(pathOf(specifier, path));
    }
  }

  files.set(WORKER, workerOf(files.get(WORKER)));
  for (const [path, names] of await exportsOf(modules, entries)) {
    const wrapper = reexport(names, specifierOf(path, path));
    files.set(path.replace(/\.js$/, ".mjs"), wrapper);
  }
  const manifest = { type: "commonjs", sideEffects: [`./${WORKER}`] };
  return files.set("package.json", `${JSON.stringify(manifest, null, 2)}\n`);
}

/**
 * @param {string} path
 * @param {string} text
 * @param {import("./references.js").Reference[]} references
 */
async function convert(path, text, references) {
  for (const { specifier, kind } of references) {
    const target = pathOf(specifier, path);
    if (kind === "dynamic") {
      // Jest refuses `import()`.
      const load = `Promise.resolve().then(() => require("${specifier}"))`;
      text = text.replace(`import("${specifier}")`, load);
    } else if (kind === "url" && target !== WORKER) {
      // A thread imports this module, which may use a top-level `await`.
      text = text.replace(`"${specifier}"`, `"${toEsModule(target, path)}"`);
    }
  }
  const { code } = await transform(text, {
    sourcefile: path,
    format: "cjs",
    platform: "node",
    target: TARGET,
    charset: "utf8",
    define: { "import.meta": "importMeta" },
    banner: text.includes("import.meta") ? IMPORT_META : `"use strict";`,
  });
  return code;
}

/** @type {(target: string, importer: string) => string} */
const toEsModule = (target, importer) =>
  specifierOf(target, posix.join(COMMONJS, importer));

/** @type {(code: string) => string} */
const workerOf = (code) =>
  `// A thread must serve from the copy of ordkey that its modules will import.
if (process.features.require_module) import("${toEsModule(WORKER, WORKER)}");
else {
${code}}
`;
