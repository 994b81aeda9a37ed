import { builtin, type FileHandle, hostProcess } from "./host.ts";

/** Readable and writable by the owner alone. */
export const PRIVATE_MODE: number = 0o600;

/** The files to remove at exit, if they still exist. */
const live: Set<string> = /* @__PURE__ */ new Set();
let collector: FinalizationRegistry<string> | undefined;

/**
 * Arranges for forgotten files to go when their object is collected, or the
 * process exits.
 */
function startCollector(
  remove: (path: string) => void,
): FinalizationRegistry<string> {
  function removeIfLive(path: string): void {
    try {
      if (live.delete(path)) remove(path);
    } catch {
      // There is no caller to report this to.
    }
  }
  hostProcess()!.on("exit", (): void => live.forEach(removeIfLive));
  return new FinalizationRegistry(removeIfLive);
}

/** A file that is meant to be removed. */
export class TempFile {
  readonly path: string;

  private constructor(path: string) {
    this.path = path;
  }

  /**
   * Makes a new file, never opening one that exists. The caller closes the
   * handle.
   */
  static async create(
    directory: string | undefined,
    mode: number = PRIVATE_MODE,
  ): Promise<[TempFile, FileHandle]> {
    const { unlinkSync, promises } = await builtin("node:fs");
    const { resolve } = await builtin("node:path");
    directory ??= (await builtin("node:os")).tmpdir();
    const file: TempFile = new TempFile(
      resolve(directory, `ordkey-${crypto.randomUUID()}.tmp`),
    );
    const handle: FileHandle = await promises.open(file.path, "wx", mode);
    live.add(file.path);
    (collector ??= startCollector(unlinkSync)).register(file, file.path);
    return [file, handle];
  }

  /** Keeps the file from being removed automatically. */
  release(): void {
    live.delete(this.path);
  }

  /** Removes the file, if it is still there. */
  async remove(): Promise<void> {
    await (await builtin("node:fs/promises")).rm(this.path, { force: true });
    this.release();
  }
}
