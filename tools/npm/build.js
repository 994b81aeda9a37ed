// @ts-check
// Builds the npm package. This folder is JavaScript because an install from git
// runs it on Node 20, which reads no TypeScript.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { compile } from "./compile.js";
import { BIN, manifestText } from "./manifest.js";
import { mergeRuntime } from "./merge.js";
import { ROOT } from "./sources.js";

/**
 * Replaces `folder`'s `dist`, once everything has compiled.
 *
 * @param {string} folder
 */
export function writeDist(folder) {
  const files = compile();
  mergeRuntime(files);
  files.set(BIN, `#!/usr/bin/env node\n${files.get(BIN)}`);
  const dist = join(folder, "dist");
  fs.rmSync(dist, { recursive: true, force: true });
  writeFiles(dist, files);
  fs.chmodSync(join(dist, BIN), 0o755);
}

/**
 * @param {string} folder
 * @param {Map<string, string>} files Each file's text, by its path in `folder`.
 */
export function writeFiles(folder, files) {
  for (const [path, text] of files) {
    fs.mkdirSync(dirname(join(folder, path)), { recursive: true });
    fs.writeFileSync(join(folder, path), text);
  }
}

/**
 * Writes the whole package into `folder`, as npm would install it.
 *
 * @param {string} folder
 */
export function writePackage(folder) {
  writeDist(folder);
  fs.writeFileSync(join(folder, "package.json"), manifestText());
  for (const name of ["LICENSE", "README.md", "spec.schema.json"]) {
    const source = join(ROOT, name);
    if (fs.existsSync(source)) fs.copyFileSync(source, join(folder, name));
  }
}

/**
 * Packs the package, and leaves the checkout as it is.
 *
 * @param {string} destination A folder.
 * @returns {string} The tarball's path.
 */
export function writeTarball(destination) {
  const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-pack-"));
  try {
    writePackage(folder);
    // A tarball is built already, and has no tools to prepare it with.
    const { scripts: _, ...manifest } = JSON.parse(manifestText());
    const text = JSON.stringify(manifest, null, 2);
    fs.writeFileSync(join(folder, "package.json"), text);
    const name = execFileSync("npm", ["pack", "--silent", folder], {
      cwd: destination,
      encoding: "utf8",
    });
    return resolve(destination, name.trim());
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
