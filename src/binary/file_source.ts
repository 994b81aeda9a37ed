import {
  attempt,
  type FileHandle,
  type FileSystem,
  readFully,
} from "./host.ts";
import { BLOCK_SIZE, blocks, endWithin, type Source } from "./source.ts";

/**
 * A regular file, which must keep the size it had when it was first looked at.
 */
export class FileSource implements Source {
  knownLength: number | undefined;
  readonly #path: string | URL;

  constructor(path: string | URL) {
    this.#path = path;
  }

  readonly measure: () => Promise<number> = (): Promise<number> =>
    this.#attempt(async (fs: FileSystem): Promise<number> => {
      const status: Awaited<ReturnType<FileSystem["stat"]>> = await fs.stat(
        this.#path,
      );
      if (!status.isFile()) throw new Error("it is not a regular file");
      return this.#checkSize(Number(status.size));
    });

  async *read(start: number, end?: number): AsyncIterable<Uint8Array> {
    // Measuring comes first, because opening a named pipe would block.
    end = endWithin(await this.measure(), start, end);
    const buffer: Uint8Array = new Uint8Array(
      Math.min(BLOCK_SIZE, end - start),
    );
    const file: FileHandle = await this.#attempt((
      fs: FileSystem,
    ): Promise<FileHandle> => fs.open(this.#path));
    try {
      for (const [at, size] of blocks(start, end)) {
        const block: Uint8Array = buffer.subarray(0, size);
        await this.#attempt((): Promise<void> => readFully(file, block, at));
        yield block;
      }
      await this.#attempt((): Promise<void> => this.#checkUnchanged(file));
    } finally {
      await file.close();
    }
  }

  async #checkUnchanged(file: FileHandle): Promise<void> {
    if (this.#checkSize((await file.stat()).size) > 0) return;
    // Files that the system makes up, as under /proc, claim to be empty.
    const { bytesRead } = await file.read(new Uint8Array(1), 0, 1, 0);
    if (bytesRead > 0) {
      throw new Error("it has content but no size, so read it as a stream");
    }
  }

  #checkSize(size: number): number {
    if (size === (this.knownLength ??= size)) return size;
    throw new Error(
      `its size changed from ${this.knownLength} to ${size} bytes`,
    );
  }

  #attempt<T>(calls: (fs: FileSystem) => Promise<T>): Promise<T> {
    return attempt(`read the file "${this.#path}"`, calls);
  }
}
