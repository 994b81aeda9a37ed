/**
 * Transpiles modules of this repository, file for file, so that Node can run
 * them. As a script it builds one program and runs it on Node:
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
import { dirname, join, relative, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
const RELATIVE_MODULE = /(?<=(?:from |import |import\(|URL\()\s*")\.[^"]*\.ts/g;
const OWN_EXPORT = /(?<="@ordkey\/ordkey)[^"]*(?=")/g;

/** A temporary folder of JavaScript that mirrors the repository. */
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
  const directory = fs.mkdtempSync(join(tmpdir(), "ordkey-node-"));
  const pathOf = (source: string | URL): string =>
    join(directory, toJs(relative(ROOT, toPath(source))));
  const exports = writeManifest(directory);

  const sources = new Set(entries.map(toPath));
  const include = (path: string): unknown =>
    fs.existsSync(path) && sources.add(path);
  for (const source of sources) {
    const { code } = await transform(fs.readFileSync(source, "utf8"), {
      loader: "ts",
      target: "node20",
      sourcefile: source,
    });
    for (const [subpath] of code.matchAll(OWN_EXPORT)) {
      const target = exports[`.${subpath}`];
      if (target !== undefined) include(toPath(target));
    }
    for (const [specifier] of code.matchAll(RELATIVE_MODULE)) {
      include(resolve(dirname(source), specifier));
    }
    fs.mkdirSync(dirname(pathOf(source)), { recursive: true });
    fs.writeFileSync(pathOf(source), code.replace(RELATIVE_MODULE, toJs));
  }
  const remove = (): void => fs.rmSync(directory, { recursive: true });
  return { directory, pathOf, remove };
}

/** Makes `directory` a package with our name, exports and dependencies. */
function writeManifest(directory: string): Record<string, string> {
  const { name, version, exports } = JSON.parse(
    fs.readFileSync(toPath("deno.json"), "utf8"),
  );
  fs.writeFileSync(
    join(directory, "package.json"),
    JSON.stringify({ name, version, type: "module", exports })
      .replaceAll('.ts"', '.js"'),
  );
  const modules = join(directory, "node_modules");
  fs.symlinkSync(toPath("node_modules"), modules, "junction");
  return exports;
}

function toPath(source: string | URL): string {
  return source instanceof URL ? fileURLToPath(source) : resolve(ROOT, source);
}

function toJs(path: string): string {
  return path.replace(/\.ts$/, ".js");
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
