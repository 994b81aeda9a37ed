// @ts-check
// What the package consists of, according to deno.json.

import fs from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { isRelative, referencesIn } from "./references.js";

/**
 * @typedef {object} Config
 * @property {string} name
 * @property {string} version
 * @property {string} license
 * @property {Record<string, string>} exports
 * @property {Record<string, string>} imports
 * @property {Record<string, unknown>} tasks
 * @property {string[]} unstable
 *
 * @typedef {object} Source
 * @property {string} text
 * @property {import("./references.js").Reference[]} references
 */

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** @returns {Config} */
export function readConfig() {
  return JSON.parse(fs.readFileSync(join(ROOT, "deno.json"), "utf8"));
}

/**
 * Reads `entries` and every module that they reach, by paths from the root.
 *
 * @param {string[]} [entries] By default, the package's exports.
 * @returns {Map<string, Source>}
 */
export function readSources(entries = entryPaths()) {
  const sources = new Map();
  const paths = new Set(entries.map(posix.normalize));
  for (const path of paths) {
    const text = fs.readFileSync(join(ROOT, path), "utf8");
    const references = path.endsWith(".json") ? [] : referencesIn(text);
    sources.set(path, { text, references });
    for (const { specifier } of references) {
      if (isRelative(specifier)) paths.add(pathOf(specifier, path));
    }
  }
  return sources;
}

/** @type {(specifier: string, importer: string) => string} */
export const pathOf = (specifier, importer) =>
  posix.join(posix.dirname(importer), specifier);

/** @type {(path: string, importer: string) => string} */
export function specifierOf(path, importer) {
  const relative = posix.relative(posix.dirname(importer), path);
  return isRelative(relative) ? relative : `./${relative}`;
}

/** @returns {string[]} The path of each entry point's source. */
export function entryPaths() {
  return Object.values(readConfig().exports).map(posix.normalize);
}
