/**
 * Builds modules of this repository as the npm package is built, so that Node
 * can run them. As a script it builds one program and runs it on Node:
 *
 * ```sh
 * deno run -A tests/support/node_build.ts PROGRAM.ts [ARGUMENT...]
 * ```
 *
 * @module
 */

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { writeFiles } from "../../tools/npm/build.js";
import { built } from "../../tools/npm/manifest.js";
import { modulesOf } from "../../tools/npm/modules.js";
import { isRelative, referencesIn, toJs } from "../../tools/npm/references.js";
import type { Reference } from "../../tools/npm/references.js";
import { readConfig, ROOT, type Source } from "../../tools/npm/sources.js";

/** A folder of JavaScript that mirrors the repository. */
export interface NodeBuild {
  /** The folder. Its modules can import the package by its public names. */
  readonly directory: string;
  /** The path of the JavaScript made from a source file. */
  pathOf(source: string | URL): string;
  /** Deletes the folder. */
  remove(): void;
}

/**
 * Builds `entries` (URLs, or paths from the repository's root) and all that
 * they import or name in `new URL("./x.ts", import.meta.url)`.
 */
export async function buildForNode(
  ...entries: (string | URL)[]
): Promise<NodeBuild> {
  // Under `test:node` this file is itself part of a build, which has everything.
  if (import.meta.url.endsWith(".js")) return buildAt(ROOT, () => {});
  const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-node-"));
  const build = buildAt(
    join(folder, "dist"),
    () => fs.rmSync(folder, { recursive: true }),
  );
  const files = new Set(entries.map(toPath));
  const sources = new Map<string, Source>();
  for (const file of files) {
    const text = fs.readFileSync(file, "utf8");
    const references = /\.[jt]s$/.test(file) ? referencesIn(text) : [];
    const path = relative(ROOT, file).replaceAll(sep, "/");
    sources.set(path, { text, references });
    for (const named of filesOf(references, file)) files.add(named);
  }
  await writeModules(folder, sources);
  return build;
}

/**
 * Makes `folder` a package of ES modules alone, which can import the checkout's
 * npm packages. Declarations would take most of the time.
 */
export async function writeModules(
  folder: string,
  sources: Map<string, Source>,
): Promise<void> {
  const { name, exports } = readConfig();
  const paths = Object.entries<string>(exports)
    .map(([subpath, source]) => [subpath, built(source)]);
  const manifest = { name, type: "module", exports: Object.fromEntries(paths) };
  fs.writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  writeFiles(join(folder, "dist"), await modulesOf(sources));
  const modules = join(folder, "dist/node_modules");
  fs.symlinkSync(toPath("node_modules"), modules, "junction");
}

function buildAt(directory: string, remove: () => void): NodeBuild {
  const pathOf = (source: string | URL): string =>
    join(directory, toJs(relative(ROOT, toPath(source))));
  return { directory, pathOf, remove };
}

function filesOf(references: Reference[], source: string): string[] {
  const { name, exports } = readConfig();
  return references.flatMap(({ specifier }) => {
    if (isRelative(specifier)) return resolve(dirname(source), specifier);
    const target = exports[specifier.replace(name, ".")];
    return target === undefined ? [] : toPath(target);
  }).filter((path) => fs.existsSync(path) && fs.statSync(path).isFile());
}

function toPath(source: string | URL): string {
  return source instanceof URL ? fileURLToPath(source) : resolve(ROOT, source);
}

if (import.meta.main) {
  const [program, ...args] = process.argv.slice(2);
  const build = await buildForNode(program);
  const { status } = spawnSync("node", [build.pathOf(program), ...args], {
    stdio: "inherit",
  });
  build.remove();
  process.exit(status ?? 1);
}
