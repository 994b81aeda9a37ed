import { ignore } from "./feed.ts";
import {
  attempt,
  builtin,
  type FileHandle,
  type FileSystem,
  writeFully,
} from "./host.ts";
import type { Chunks } from "./source.ts";
import { PRIVATE_MODE, TempFile } from "./temp_file.ts";

/** What a replaced file hands on to its successor. */
interface Status {
  readonly mode: number;
  readonly uid: number;
  readonly gid: number;
  isFile(): boolean;
}

/** The file that a path leads to, which need not exist yet. */
interface Target {
  readonly path: string;
  readonly directory: string;
  readonly status: Status | undefined;
}

/** What a new file gets, before the umask. */
const DEFAULT_MODE: number = 0o666;

/**
 * Writes a private temporary file that is the caller's to remove, and returns
 * its path.
 */
export function writeTempFile(
  chunks: Chunks,
  directory: string | undefined,
): Promise<string> {
  return writeNewFile(
    "write a temporary file",
    chunks,
    directory,
    PRIVATE_MODE,
  );
}

/**
 * Writes a file beside the target, and renames it over the target once it is
 * whole.
 */
export async function replaceFile(
  chunks: Chunks,
  path: string | URL,
): Promise<void> {
  const action: string = `write the file "${path}"`;
  const target: Target = await attempt(
    action,
    (fs: FileSystem): Promise<Target> => findTarget(fs, path),
  );
  const { status } = target;
  await writeNewFile(
    action,
    chunks,
    target.directory,
    status ? PRIVATE_MODE : DEFAULT_MODE,
    async (fs: FileSystem, written: string): Promise<void> => {
      if (status) {
        // Only a privileged process may give a file away.
        await fs.chown(written, status.uid, status.gid).catch(ignore);
        await fs.chmod(written, status.mode & 0o777);
      }
      await fs.rename(written, target.path);
    },
  );
}

async function findTarget(
  fs: FileSystem,
  location: string | URL,
): Promise<Target> {
  const { dirname, resolve } = await builtin("node:path");
  let path: string = typeof location === "string"
    ? location
    : (await builtin("node:url")).fileURLToPath(location);
  const status: Status | undefined = await fs.stat(path).catch(unlessMissing);
  if (status && !status.isFile()) throw new Error("it is not a regular file");
  // Links stay links, dangling ones too. A loop of them has already failed
  // above.
  while ((await fs.lstat(path).catch(unlessMissing))?.isSymbolicLink()) {
    path = resolve(await fs.realpath(dirname(path)), await fs.readlink(path));
  }
  return { path, directory: dirname(path), status };
}

function unlessMissing(error: { code?: string }): undefined {
  if (error.code !== "ENOENT") throw error;
}

/** A failure leaves no file. An error of the chunks is passed on as it is. */
async function writeNewFile(
  action: string,
  chunks: Chunks,
  directory: string | undefined,
  mode: number,
  publish?: (fs: FileSystem, written: string) => Promise<void>,
): Promise<string> {
  const [file, handle] = await attempt(
    action,
    (): Promise<[TempFile, FileHandle]> => TempFile.create(directory, mode),
  );
  try {
    let position: number = 0;
    for await (const chunk of chunks) {
      await attempt(
        action,
        (): Promise<void> => writeFully(handle, chunk, position),
      );
      position += chunk.length;
    }
    await attempt(action, async (fs: FileSystem): Promise<void> => {
      await handle.close();
      await publish?.(fs, file.path);
    });
  } catch (error) {
    await handle.close().catch(ignore);
    await file.remove().catch(ignore);
    throw error;
  }
  file.release();
  return file.path;
}
