// @ts-check
// Writes declarations with the TypeScript inside ts-morph, on which the package
// depends anyway.

import { join, relative, sep } from "node:path";
import { Project, ts } from "ts-morph";
import { withJsReferences } from "./references.js";
import { ROOT } from "./sources.js";

/** @type {ts.CompilerOptions} */
export const COMPILER_OPTIONS = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  lib: ["lib.esnext.d.ts", "lib.dom.d.ts"],
  types: [],
  strict: true,
  verbatimModuleSyntax: true,
  newLine: ts.NewLineKind.LineFeed,
};

/**
 * Makes `x.d.ts` of each `x.ts`. Checking the types is left to `deno check`.
 *
 * @param {Map<string, import("./sources.js").Source>} sources
 * @returns {Map<string, string>} Each file's text, by its path.
 */
export function declarationsOf(sources) {
  const project = new Project({
    compilerOptions: { ...COMPILER_OPTIONS, declaration: true, noCheck: true },
  });
  for (const [path, { text, references }] of sources) {
    if (!path.endsWith(".ts")) continue;
    project.createSourceFile(
      join(ROOT, path),
      withJsReferences(text, references),
      { overwrite: true }, // Only in memory.
    );
  }

  const result = project.emitToMemory({ emitOnlyDtsFiles: true });
  const problems = [
    ...project.getProgram().getSyntacticDiagnostics(),
    ...result.getDiagnostics(),
  ];
  if (problems.length > 0) {
    const report = project.formatDiagnosticsWithColorAndContext(problems);
    throw new Error(`Cannot declare the package's types:\n${report}`);
  }
  return new Map(
    result.getFiles().map(({ filePath, text }) => [
      relative(ROOT, filePath).replaceAll(sep, "/"),
      forOldCompilers(text),
    ]),
  );
}

/**
 * Spells two types so that TypeScript 5.0 reads them too. `NoInfer` came with
 * 5.4, and the type argument of `Uint8Array` with 5.7.
 *
 * @param {string} text
 */
function forOldCompilers(text) {
  return text
    .replaceAll("Uint8Array<ArrayBuffer>", 'ReturnType<Uint8Array["slice"]>')
    .replace(/\bNoInfer<(\w+)>/g, "[$1][$1 extends unknown ? 0 : never]");
}
