// A user's spec file → checked layout.

import fs from "node:fs";
import { dirname, resolve } from "node:path";
import { readBytes } from "../files.ts";
import type { Spec } from "../layout.ts";
import { VOCABULARY } from "../vocabulary.ts";
import { type CheckedSource, checkSource } from "./check.ts";
import { MAX_SPEC_SIZE } from "./limits.ts";
import { Report } from "./report.ts";
import { UserTextDecoder, UserTextError } from "./user_text.ts";

/** Whether a converter's module is a path, rather than a package. */
export function isPath(module: string): boolean {
  return /^\.\.?\//.test(module);
}

/** The files that a converter's `module` may stand for. A package has none. */
export function moduleFiles(folder: string, module: string): string[] {
  if (!isPath(module)) return [];
  const path = resolve(folder, module);
  // TypeScript lets `./x.js` stand for x.ts, and bundlers let `./x`.
  const source = path.replace(/\.([cm]?)js(x?)$/, ".$1ts$2");
  return [path, source, `${path}.ts`, `${path}.js`].filter((candidate) =>
    fs.existsSync(candidate) && fs.statSync(candidate).isFile()
  );
}

/** The text of a spec file, however it was saved. */
export function readSpecText(path: string): string {
  try {
    return new UserTextDecoder().end(readBytes(path, MAX_SPEC_SIZE));
  } catch (error) {
    if (!(error instanceof UserTextError)) throw error;
    const text = error.textBefore.replace(/\r\n?/g, "\n");
    const report = new Report(path, `${text}\ufffd`);
    report.add({ start: text.length, end: text.length + 1 }, error.message);
    throw report.toError();
  }
}

/** Reads and checks a spec file, to generate from it: its converters must exist. */
export function loadSource(path: string): CheckedSource {
  return checkSource(readSpecText(path), {
    fileName: path,
    vocabulary: VOCABULARY,
    moduleExists: (module) =>
      !isPath(module) || moduleFiles(dirname(path), module).length > 0,
  });
}

/**
 * Reads and checks a spec file, to work on stored values: it needs no
 * converter. Throws a `SpecError` or a `FileError`.
 */
export function loadStored(
  path: string,
  text: string = readSpecText(path),
): CheckedSource {
  return checkSource(text, { fileName: path, vocabulary: VOCABULARY });
}

/** The layout that {@linkcode loadStored} finds. */
export function loadSpec(path: string, text?: string): Spec {
  return loadStored(path, text).spec;
}
