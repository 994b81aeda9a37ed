// Reading and writing the user's files, with failures that name the cause.

import { Buffer } from "node:buffer";
import fs from "node:fs";

/** A file cannot be used. The message is all that the user needs to see. */
export class FileError extends Error {
  /** The name of this class. */
  override readonly name: string = "FileError";
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: "permission is denied",
  EISDIR: "it is a folder",
  ELOOP: "its links go round in a circle",
  ENAMETOOLONG: "its name is too long",
  ENOENT: "there is no such file",
  ENOSPC: "the disk is full",
  ENOTDIR: "a part of its path is not a folder",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
};

/** The error for a system call's failure to `action` (a verb) `path`. */
export function fileError(
  action: string,
  path: string,
  cause: unknown,
): FileError {
  const { code = "", message } = cause as { code?: string; message: string };
  return new FileError(
    `Cannot ${action} ${path}: ${REASONS[code] ?? message}`,
    { cause },
  );
}

const CHUNK_SIZE = 65_536;

/** Reads a file. It stops at `limit` bytes, since a pipe or device may never end. */
export function readBytes(path: string, limit: number): Uint8Array {
  const chunks: Uint8Array[] = [];
  let size = 0;
  try {
    const file = fs.openSync(path, "r");
    try {
      while (size <= limit) {
        const chunk = new Uint8Array(CHUNK_SIZE);
        const count = fs.readSync(file, chunk, 0, CHUNK_SIZE, null);
        if (count === 0) return Buffer.concat(chunks);
        chunks.push(chunk.subarray(0, count));
        size += count;
      }
    } finally {
      fs.closeSync(file);
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
  throw new FileError(
    `Cannot read ${path}: it is larger than the limit of ${limit} bytes`,
  );
}
