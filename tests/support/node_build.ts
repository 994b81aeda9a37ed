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
import { transpile } from "../../tools/npm/compile.js";
import { manifestText } from "../../tools/npm/manifest.js";
import { mergeRuntime } from "../../tools/npm/merge.js";
import { isRelative, referencesIn, toJs } from "../../tools/npm/references.js";
import { readConfig, ROOT } from "../../tools/npm/sources.js";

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
export function buildForNode(
  ...entries: (string | URL)[]
): Promise<NodeBuild> {
  // Under `test:node` this file is itself part of a build, which has everything.
  if (import.meta.url.endsWith(".js")) {
    return Promise.resolve(buildAt(ROOT, () => {}));
  }
  const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-node-"));
  const build = buildAt(
    join(folder, "dist"),
    () => fs.rmSync(folder, { recursive: true }),
  );
  const sources = new Set(entries.map(toPath));
  const files = new Map<string, string>();
  for (const source of sources) {
    const text = fs.readFileSync(source, "utf8");
    const path = toJs(relative(ROOT, source)).replaceAll(sep, "/");
    files.set(path, source.endsWith(".ts") ? transpile(text) : text);
    if (!/\.[jt]s$/.test(source)) continue;
    for (const path of filesNamedIn(text, source)) sources.add(path);
  }
  mergeRuntime(files);
  writeFiles(build.directory, files);
  fs.writeFileSync(join(folder, "package.json"), manifestText());
  linkDependencies(build.directory);
  return Promise.resolve(build);
}

/** Lets the modules in `directory` import the checkout's npm packages. */
export function linkDependencies(directory: string): void {
  const modules = join(directory, "node_modules");
  fs.symlinkSync(toPath("node_modules"), modules, "junction");
}

function buildAt(directory: string, remove: () => void): NodeBuild {
  const pathOf = (source: string | URL): string =>
    join(directory, toJs(relative(ROOT, toPath(source))));
  return { directory, pathOf, remove };
}

function filesNamedIn(text: string, source: string): string[] {
  const { name, exports } = readConfig();
  return referencesIn(text).flatMap(({ specifier }) => {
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
