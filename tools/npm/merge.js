// @ts-check
// Node takes a millisecond to load a module, however small, and a generated
// file needs some fifty. So the build bundles them into one.

import { bundle, exportsOf } from "./bundle.js";
import { specifierOf } from "./sources.js";

const RUNTIME = "src/encoding/runtime.js";
const MERGED = "src/encoding/runtime.merged.js";

/**
 * Moves the code of the runtime's modules into one file. Each module stays, to
 * export its names from there, so that every class still exists once.
 *
 * @param {Map<string, string>} files Each module's text, by its path.
 * @returns {Promise<Map<string, string>>}
 */
export async function mergeRuntime(files) {
  if (!files.has(RUNTIME)) return files;
  const { paths } = await bundle(files, RUNTIME);
  const modules = [...await exportsOf(files, paths)];

  // Two modules may export one name, so each module's names get its number.
  const merged = new Map(files);
  const lines = modules.map(([path, names], number) => {
    const outward = names.map((name) => `${name}$${number} as ${name}`);
    merged.set(path, reexport(outward, specifierOf(MERGED, path)));
    const inward = names.map((name) => `${name} as ${name}$${number}`);
    return reexport(inward, specifierOf(path, MERGED));
  });
  const withEntry = new Map(files).set(MERGED, lines.join(""));
  return merged.set(MERGED, (await bundle(withEntry, MERGED)).code);
}

/** @type {(names: string[], specifier: string) => string} */
export const reexport = (names, specifier) =>
  `export { ${names.join(", ")} } from "${specifier}";\n`;
