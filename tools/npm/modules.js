// @ts-check
// The ES modules of the package. Each source stays a file of its own, so that a
// bundler can drop whole files, and a worker is found where the source says.

import { mergeRuntime } from "./merge.js";
import { toJs, withJsReferences } from "./references.js";
import { transpile } from "./transpile.js";

/**
 * @param {Map<string, import("./sources.js").Source>} sources
 * @returns {Promise<Map<string, string>>} Each file's text, by its path.
 */
export async function modulesOf(sources) {
  const built = [...sources].map(async ([path, { text, references }]) => {
    const code = path.endsWith(".ts")
      ? await transpile(withJsReferences(text, references), path)
      : text;
    return /** @type {const} */ ([toJs(path), code]);
  });
  return mergeRuntime(new Map(await Promise.all(built)));
}
