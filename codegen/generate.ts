import fs from "node:fs";
import { replaceFiles } from "./replace_files.ts";
import { sourceAt } from "./source.ts";
import { loadSource } from "./spec/load.ts";

/** How to {@linkcode generate}. */
export interface GenerateOptions {
  /** The file to write. By default, keys.ts for keys.yaml. */
  readonly out?: string;
  /** Writes nothing, and only finds out what would change. */
  readonly check?: boolean;
}

/** What {@linkcode generate} did. */
export interface GenerateResult {
  /** The files that were written or, with `check`, are stale. */
  readonly changed: readonly string[];
}

/** Does what `ordkey generate` does. */
export async function generate(
  specPath: string,
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const out = options.out ?? specPath.replace(/(\.(ya?ml|json))?$/i, ".ts");
  const source = await sourceAt(loadSource(specPath).spec, specPath, out);
  if (fs.existsSync(out) && fs.readFileSync(out, "utf8") === source) {
    return { changed: [] };
  }
  if (!options.check) replaceFiles([[out, source]]);
  return { changed: [out] };
}
