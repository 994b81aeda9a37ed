import fs from "node:fs";
import { FileError, fileError, readBytes } from "../files.ts";
import { UserTextDecoder, UserTextError } from "../spec/user_text.ts";
import { asObject, CorruptLockError, parseJson, wrong } from "./json.ts";
import { type Lock, LOCK_VERSION, MAX_LOCK_SIZE } from "./lock.ts";
import { parseLock } from "./parse.ts";

/** A link to nowhere counts: it is a lock that has gone missing, not a fresh start. */
function isPresent(path: string): boolean {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Reads a lock file, if there is one. Throws a `FileError`. */
export function readLock(path: string): Lock | undefined {
  if (!isPresent(path)) return undefined;
  try {
    const text = new UserTextDecoder().end(readBytes(path, MAX_LOCK_SIZE));
    const json = asObject(parseJson(text), "the file");
    const { version } = json;
    if (!Number.isInteger(version) || (version as number) < 1) {
      throw wrong('"version"', `1 to ${LOCK_VERSION}`);
    }
    if (version as number <= LOCK_VERSION) return parseLock(json);
    throw new FileError(
      `Cannot use the lock file ${path}: it has version ${version}, and this ordkey knows only versions up to ${LOCK_VERSION}; upgrade ordkey`,
    );
  } catch (error) {
    if (
      !(error instanceof CorruptLockError || error instanceof UserTextError)
    ) {
      throw error;
    }
    throw new FileError(
      `Cannot use the damaged lock file ${path}: ${error.message}\n` +
        "Restore it from version control. Deleting it starts a new lock, which knows nothing of stored keys.",
      { cause: error },
    );
  }
}
