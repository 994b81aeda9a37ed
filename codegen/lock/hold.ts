// Holds a spec file to its lock file.

import { FileError } from "../files.ts";
import { besideSpec } from "../output_file.ts";
import type { CheckedSource } from "../spec/check.ts";
import { SpecError } from "../spec/diagnostics.ts";
import type { Lock } from "./lock.ts";
import { checkNoOrphan } from "./orphans.ts";
import { readLock } from "./read.ts";
import { type Update, updateLock } from "./update.ts";

/** The lock as it is, and as it is to be. */
export interface Held extends Update {
  readonly path: string;
  readonly before: Lock;
}

/** Throws a `SpecError` or a `FileError` unless the lock accepts the spec. Writes nothing. */
export function holdToLock(
  specPath: string,
  checked: CheckedSource,
  accepted?: readonly string[],
): Held {
  const path = besideSpec(specPath, ".lock.json");
  const before = readLock(path) ?? new Map();
  if (before.size === 0) checkNoOrphan(checked.spec, path);
  return { path, before, ...updateLock(before, checked, accepted) };
}

/** Why `ordkey generate` would refuse the spec, in one line, if it would. */
export function lockObjection(
  specPath: string,
  checked: CheckedSource,
): string | undefined {
  try {
    holdToLock(specPath, checked);
  } catch (error) {
    if (error instanceof SpecError) return error.diagnostics[0].message;
    if (error instanceof FileError) return error.message.split("\n")[0];
    throw error;
  }
}
