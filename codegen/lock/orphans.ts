// A spec that was renamed or moved without its lock would start a new one,
// which knows nothing of the stored keys.

import fs from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { FileError } from "../files.ts";
import type { Spec } from "../layout.ts";
import { readLock } from "./read.ts";

const ENDING = ".lock.json";
const SPEC_ENDINGS = [".yaml", ".yml", ".json", ""];
const ROOT_MARKS = [".git", "package.json", "deno.json", "deno.jsonc"];
/** The search runs only for a spec with no lock, but it must still end soon. */
const MAX_FOLDERS = 2000;

/**
 * Throws if a lock whose spec is gone may be that of `spec`: if it lies in the
 * same folder, or has one of its ids and lies in the same project.
 */
export function checkNoOrphan(spec: Spec, lockPath: string): void {
  const folder = resolve(dirname(lockPath));
  const ids = [...spec.entries, ...spec.collections].map(({ id }) => id);
  for (const path of orphansNear(folder)) {
    const lock = tryReadLock(path);
    const shared = ids.find((id) => lock?.has(id));
    if (!lock || (!shared && dirname(path) !== folder)) continue;
    const orphan = join(dirname(lockPath), relative(folder, path));
    throw new FileError(
      `Cannot start the lock ${lockPath}: ${orphan} has lost its spec${
        shared ? `, and has the same id ${shared}` : ""
      }.\nIf this is that spec under a new name, rename the lock to ${lockPath}. If none of its keys are stored, delete it.`,
    );
  }
}

/** Other tools have files of this name too. */
function tryReadLock(path: string): ReturnType<typeof readLock> {
  try {
    return readLock(path);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
  }
}

function projectRoot(folder: string): string | undefined {
  if (ROOT_MARKS.some((mark) => fs.existsSync(join(folder, mark)))) {
    return folder;
  }
  return dirname(folder) === folder ? undefined : projectRoot(dirname(folder));
}

function* orphansNear(start: string): Generator<string> {
  const root = projectRoot(start);
  const folders = new Set([start, root ?? start]);
  for (const folder of folders) {
    for (const item of itemsOf(folder)) {
      const path = join(folder, item.name);
      if (item.isDirectory()) {
        const isOwn = root && !/^\.|^node_modules$/.test(item.name);
        if (isOwn && folders.size < MAX_FOLDERS) folders.add(path);
      } else if (path.endsWith(ENDING) && !hasSpec(path)) yield path;
    }
  }
}

function itemsOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // A folder that we may not read is not the user's.
  }
}

function hasSpec(lockPath: string): boolean {
  const base = lockPath.slice(0, -ENDING.length);
  return SPEC_ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()])
    .some((ending) =>
      fs.statSync(base + ending, { throwIfNoEntry: false })?.isFile()
    );
}
