// Spec file → TypeScript file and lock file.

import { Buffer } from "node:buffer";
import { FileError } from "./files.ts";
import { formatLock } from "./lock/format.ts";
import { holdToLock } from "./lock/hold.ts";
import { MAX_LOCK_SIZE } from "./lock/lock.ts";
import {
  besideSpec,
  checkGenerated,
  checkNotInput,
  readOutput,
} from "./output_file.ts";
import { replaceFiles } from "./replace_files.ts";
import { sourceAt } from "./source.ts";
import { loadSource } from "./spec/load.ts";

/** How to {@linkcode generate}. */
export interface GenerateOptions {
  /** The file to write. By default, keys.ts for keys.yaml. */
  readonly out?: string;
  /** Writes nothing, and only finds out what would change. */
  readonly check?: boolean;
  /**
   * What may change, because no keys are stored: entries by name or id, or one
   * field or case, as `OrderKey.placed`.
   */
  readonly acceptBreak?: readonly string[];
}

/** What {@linkcode generate} did. */
export interface GenerateResult {
  /** The files that were written or, with `check`, are stale or missing. */
  readonly changed: readonly string[];
  /** The items of `acceptBreak` that excused a break. */
  readonly broken: readonly string[];
  /** A sentence for each rename that the lock inferred, if there were any. */
  readonly inferred?: readonly string[];
}

/**
 * Does what `ordkey generate` does: checks a spec file, holds it to its lock
 * file, and writes the TypeScript and the lock where they are stale.
 *
 * @example
 * ```ts
 * import { generate } from "@ordkey/ordkey/codegen";
 *
 * async function beforeBuild(): Promise<void> {
 *   const { changed } = await generate("keys.yaml", { out: "src/keys.ts" });
 *   for (const path of changed) console.log(`Wrote ${path}`);
 * }
 * ```
 *
 * @throws {SpecError} If the spec is invalid, or an edit would harm stored keys.
 * @throws {FileError} If a file cannot be used, as when the lock is damaged.
 */
export async function generate(
  specPath: string,
  options: GenerateOptions = {},
): Promise<GenerateResult> {
  const out = options.out ?? besideSpec(specPath, ".ts");
  const checked = loadSource(specPath);
  const { path: lockPath, before, lock, broken, inferred } = holdToLock(
    specPath,
    checked,
    options.acceptBreak,
  );
  checkNotInput(out, specPath, lockPath, checked.spec);
  const oldSource = readOutput(out);
  if (!options.out && !options.check) checkGenerated(out, oldSource);

  // The lock goes first, so that no code exists whose layouts are not locked.
  const stale: [path: string, text: string][] = [];
  const lockText = formatLock(lock);
  if (Buffer.byteLength(lockText) > MAX_LOCK_SIZE) {
    throw new FileError(
      `Cannot write ${lockPath}: it would pass the limit of ${MAX_LOCK_SIZE} bytes`,
    );
  }
  if (formatLock(before) !== lockText) {
    stale.push([lockPath, lockText]);
  }
  const source = await sourceAt(checked.spec, specPath, out);
  if (!await isCurrent(oldSource, source)) stale.push([out, source]);
  if (!options.check) replaceFiles(stale, [lockPath, out]);
  const changed = stale.map(([path]) => path);
  return { changed, broken, ...inferred.length > 0 && { inferred } };
}

/** A file that a formatter has been over stays as it is. */
async function isCurrent(
  found: string | undefined,
  source: string,
): Promise<boolean> {
  if (found === undefined || found === source) return found === source;
  const { isSameSyntax } = await import("./same_syntax.ts");
  return isSameSyntax(found, source);
}
