// @ts-check
// Compiles with the TypeScript inside ts-morph, on which the package depends
// anyway, so an install from git needs no development dependency.

import { join, relative, sep } from "node:path";
import { Project, ts } from "ts-morph";
import { withJsReferences } from "./references.js";
import { readSources, ROOT } from "./sources.js";

/** @type {ts.CompilerOptions} */
export const COMPILER_OPTIONS = {
  // Node 20 has all of ES2022, but no `using`.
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
 * Makes `x.js` and `x.d.ts` of each `x.ts` of the package. Checking the types is
 * left to `deno check`.
 *
 * @returns {Map<string, string>} Each file's text, by its path in `dist`.
 */
export function compile() {
  const project = new Project({
    compilerOptions: { ...COMPILER_OPTIONS, declaration: true, noCheck: true },
  });
  const files = new Map();
  for (const [path, { text }] of readSources()) {
    if (!path.endsWith(".ts")) files.set(path, text);
    else {
      project.createSourceFile(join(ROOT, path), withJsReferences(text), {
        overwrite: true, // Only in memory.
      });
    }
  }

  const result = project.emitToMemory();
  const problems = [
    ...project.getProgram().getSyntacticDiagnostics(),
    ...result.getDiagnostics(),
  ];
  if (problems.length > 0) {
    const report = project.formatDiagnosticsWithColorAndContext(problems);
    throw new Error(`Cannot compile the package:\n${report}`);
  }
  for (const { filePath, text } of result.getFiles()) {
    files.set(relative(ROOT, filePath).replaceAll(sep, "/"), text);
  }
  return files;
}

/**
 * The JavaScript of one module from outside the package, such as a test.
 *
 * @param {string} text
 * @returns {string}
 */
export function transpile(text) {
  return ts.transpile(withJsReferences(text), COMPILER_OPTIONS);
}
