// @ts-check

import { transform } from "esbuild";

/** Node 20 has all of ES2022, but no `using`. */
export const TARGET = "es2022";

/**
 * The JavaScript of one TypeScript module.
 *
 * @param {string} text
 * @param {string} path Names the module in errors.
 * @returns {Promise<string>}
 */
export async function transpile(text, path) {
  const { code } = await transform(text, {
    sourcefile: path,
    loader: "ts",
    target: TARGET,
    charset: "utf8",
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  });
  return code;
}
