// @ts-check
// Builds the npm package. This folder is JavaScript because an install from git
// runs it on Node 20, which reads no TypeScript.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { commonJsOf } from "./commonjs.js";
import { declarationsOf } from "./declarations.js";
import { BIN, COMMONJS, manifestText } from "./manifest.js";
import { modulesOf } from "./modules.js";
import { toJs } from "./references.js";
import { entryPaths, readSources, ROOT, specifierOf } from "./sources.js";

/**
 * Replaces `folder`'s `dist`, once everything has compiled.
 *
 * @param {string} folder
 */
export async function writeDist(folder) {
  const sources = readSources();
  const entries = entryPaths().map(toJs);
  const files = await modulesOf(sources);
  const commonJs = await commonJsOf(files, entries);
  // An ES module can import CommonJS declarations, but not the other way round.
  // With one set of them, a class is the same type however it was loaded.
  for (const [path, text] of [...commonJs, ...declarationsOf(sources)]) {
    files.set(`${COMMONJS}/${path}`, text);
  }
  for (const path of entries) {
    const from = specifierOf(`${COMMONJS}/${path}`, path);
    files.set(path.replace(/\.js$/, ".d.ts"), `export * from "${from}";\n`);
  }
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
 * Packs the package, and leaves the checkout as it is.
 *
 * @param {string} destination A folder.
 * @returns {Promise<string>} The tarball's path.
 */
export async function writeTarball(destination) {
  const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-pack-"));
  try {
    await writeDist(folder);
    for (const name of ["LICENSE", "README.md", "spec.schema.json"]) {
      fs.copyFileSync(join(ROOT, name), join(folder, name));
    }
    // A tarball is built already, and has no tools to prepare it with.
    const manifest = JSON.parse(manifestText());
    delete manifest.scripts;
    delete manifest.devDependencies;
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
