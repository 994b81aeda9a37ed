// Some tests need a program or a package that a fresh clone lacks:
//
//   test("a browser sorts keys", needs("chromium"), async () => { ... });
//
// Without it the test is skipped and says what to install. With
// ORDKEY_REQUIRE_ALL=1 it fails instead.
//
// `deno task quick` sets ORDKEY_QUICK=1, which leaves out the tests that need
// anything, and those marked `slow()`.

import fs from "node:fs";
import { createRequire } from "node:module";
import { delimiter, dirname, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

/**
 * The checkout. A build for Node lies elsewhere, but links to the checkout's
 * `node_modules`.
 */
export const CHECKOUT = dirname(fs.realpathSync(
  fileURLToPath(new URL("../../node_modules", import.meta.url)),
));

const REQUIREMENTS = {
  chromium: {
    find: () => findProgram("chromium", "chromium-browser", "google-chrome"),
    remedy: "put Chromium on PATH (Debian: apt-get install chromium)",
  },
  etcd: {
    find: () => findProgram("etcd"),
    remedy: "put etcd on PATH (Debian: apt-get install etcd-server)",
  },
  postgres: {
    find: () => findProgram("initdb") ?? findDebianPostgres(),
    remedy: "put initdb on PATH (Debian: apt-get install postgresql)",
  },
  cockroach: {
    find: () => findProgram("cockroach"),
    remedy: "put cockroach on PATH (conda-forge: go-cockroach)",
  },
  "better-sqlite3": {
    find: () => findPackage("tests/stores/node", "better-sqlite3"),
    remedy: "run `npm ci` in tests/stores/node",
  },
};

export type Requirement = keyof typeof REQUIREMENTS;

function findProgram(...names: string[]): string | undefined {
  const directories = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const suffix = process.platform === "win32" ? ".exe" : "";
  return names
    .flatMap((name) => directories.map((place) => join(place, name + suffix)))
    .find((path) => fs.existsSync(path));
}

/** Debian keeps the server's programs off PATH. */
function findDebianPostgres(): string | undefined {
  const folder = "/usr/lib/postgresql";
  return (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    .map((version) => join(folder, version, "bin/initdb"))
    .find((path) => fs.existsSync(path));
}

function findPackage(folder: string, name: string): string | undefined {
  const path = join(CHECKOUT, folder, "node_modules", name);
  return fs.existsSync(join(path, "package.json"))
    ? createRequire(import.meta.url).resolve(path)
    : undefined;
}

function complaint(name: Requirement): string {
  return `${name} is missing; ${REQUIREMENTS[name].remedy}`;
}

/** The path of a program, or of a package's main file. Throws if it is missing. */
export function pathOf(name: Requirement): string {
  const path = REQUIREMENTS[name].find();
  if (path === undefined) throw new Error(`Cannot go on: ${complaint(name)}`);
  return path;
}

/** The options of a test that takes seconds, or starts many processes. */
export function slow(): { skip: string | false } {
  return { skip: process.env.ORDKEY_QUICK === "1" && "not a quick test" };
}

/** The options of a test that needs all of `names`. */
export function needs(...names: Requirement[]): { skip: string | false } {
  if (slow().skip) return slow();
  // The test then fails in `pathOf`. Throwing here would not do, as Deno drops
  // a file's top-level error once the file has declared a test.
  if (process.env.ORDKEY_REQUIRE_ALL === "1") return { skip: false };
  const missing = names.filter((name) => !REQUIREMENTS[name].find());
  if (missing.length === 0) return { skip: false };
  const skip = missing.map(complaint).join(", and ");
  // Deno's reporter leaves the reason out.
  if ("Deno" in globalThis) console.warn(`Skipping a test: ${skip}`);
  return { skip };
}
