// Checked spec → TypeScript. The emitter is loaded on demand, because ts-morph
// is slow to start and most commands do not need it.

import { basename, dirname, relative, resolve, sep } from "node:path";
import type { Spec } from "./layout.ts";
import { checkSpec } from "./spec/check.ts";
import { isPath } from "./spec/load.ts";
import { VOCABULARY } from "./vocabulary.ts";

/** The source for a file at `outPath`. The paths in it start from its folder. */
export async function sourceAt(
  spec: Spec,
  specPath: string,
  outPath: string,
): Promise<string> {
  const { emit } = await import("./emit/emit.ts");
  const fromOutput = (path: string): string =>
    relative(dirname(outPath), path).split(sep).join("/");
  return emit(spec, {
    source: fromOutput(specPath),
    converterSpecifier(module) {
      if (!isPath(module)) return module;
      const path = fromOutput(resolve(dirname(specPath), module));
      return isPath(path) ? path : `./${path}`;
    },
  });
}

/**
 * Turns the text of a YAML or JSON spec into TypeScript, for a file beside the
 * spec. It touches no file, so no lock file guards the result.
 * `fileName` names the spec in diagnostics and in the first line of the output.
 *
 * @example
 * ```ts
 * import { generateSource } from "@ordkey/ordkey/codegen";
 *
 * const source = await generateSource(`
 * namespace: urn:example:shop
 * encodings:
 *   Status:
 *     enum: [open, paid]
 * `);
 * console.assert(source.includes("export class StatusEncoding"));
 * ```
 *
 * @throws {SpecError} With every fault of the spec.
 */
export async function generateSource(
  text: string,
  fileName: string = "keys.yaml",
): Promise<string> {
  const spec = checkSpec(text, { fileName, vocabulary: VOCABULARY });
  const { emit } = await import("./emit/emit.ts");
  return emit(spec, {
    source: basename(fileName),
    converterSpecifier: (module) => module,
  });
}
