// @ts-check
// Runs esbuild's bundler on modules that are held in memory.

import { build } from "esbuild";
import { isRelative } from "./references.js";
import { pathOf } from "./sources.js";
import { TARGET } from "./transpile.js";

const NAMESPACE = "ordkey";

/**
 * Bundles `entry` with the modules that it loads.
 *
 * @param {Map<string, string>} files Each module's text, by its path.
 * @param {string} entry
 * @returns {Promise<{ code: string, paths: string[] }>}
 */
export async function bundle(files, entry) {
  const { outputFiles, metafile } = await buildInMemory(files, [entry]);
  const paths = Object.keys(metafile.inputs).map(withoutNamespace);
  return { code: withClassNames(outputFiles[0].text), paths };
}

/**
 * The names that each of `entries` exports, also through `export *`.
 *
 * @param {Map<string, string>} files
 * @param {string[]} entries
 * @returns {Promise<Map<string, string[]>>}
 */
export async function exportsOf(files, entries) {
  const { metafile } = await buildInMemory(files, entries);
  const outputs = Object.values(metafile.outputs);
  return new Map(entries.map((entry) => [
    entry,
    outputs.find(({ entryPoint }) => entryPoint === `${NAMESPACE}:${entry}`)
      ?.exports ?? [],
  ]));
}

/**
 * @param {Map<string, string>} files
 * @param {string[]} entries
 */
function buildInMemory(files, entries) {
  return build({
    entryPoints: entries.map((path) => ({ in: path, out: path })),
    bundle: true,
    splitting: entries.length > 1,
    format: "esm",
    platform: "neutral",
    target: TARGET,
    charset: "utf8",
    outdir: "unwritten",
    write: false,
    metafile: true,
    plugins: [{
      name: "modules in memory",
      setup({ onResolve, onLoad }) {
        onResolve({ filter: /./ }, ({ path, importer, kind }) => {
          if (kind === "entry-point") return { path, namespace: NAMESPACE };
          return isRelative(path)
            ? { path: pathOf(path, importer), namespace: NAMESPACE }
            : { external: true };
        });
        onLoad({ filter: /./ }, ({ path }) => ({ contents: files.get(path) }));
      },
    }],
  });
}

/** @type {(path: string) => string} */
const withoutNamespace = (path) => path.slice(`${NAMESPACE}:`.length);

/**
 * esbuild writes a class that mentions itself as `var X = class _X`, and users
 * would see `_X` in their logs. Its `keepNames` would defeat tree shaking.
 *
 * @param {string} code
 */
function withClassNames(code) {
  const renamed = code.matchAll(/^var (\w+) = .*?\bclass (_\w+)/gm);
  for (const [, name, inner] of [...renamed]) {
    code = code.replace(new RegExp(`\\b${inner}\\b`, "g"), name);
  }
  return code;
}
