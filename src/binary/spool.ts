import { ByteWriter } from "../bytes/byte_writer.ts";
import { checkOptions, checkString, checkWithin } from "../bytes/checks.ts";
import { VIEW } from "../bytes/view.ts";
import { ignore } from "./feed.ts";
import {
  attempt,
  type FileHandle,
  type FileSystem,
  hostProcess,
  readFully,
  writeFully,
} from "./host.ts";
import { BLOCK_SIZE, endWithin, type Source } from "./source.ts";
import type { StorageOptions } from "./storage_options.ts";
import { TempFile } from "./temp_file.ts";

const DEFAULT_MAX_MEMORY: number = 16 * 2 ** 20;

/**
 * Once there is a file, memory only gathers small chunks into writes of this
 * size.
 */
const GATHER_SIZE: number = 2 ** 19;

/**
 * Bytes that only grow: the older ones in a temporary file, if there is one,
 * and the newest in memory. The file is open only during a read or write, so an
 * idle spool holds no handle.
 */
export class Spool implements Source {
  readonly #maxMemory: number;
  readonly #maxSize: number;
  readonly #tempDir: string | undefined;
  #file: TempFile | undefined;
  #size: number = 0;
  #fileSize: number = 0;
  #tail: ByteWriter = new ByteWriter();
  #spilling: Promise<void> | undefined;
  #disposal: Promise<void> | undefined;

  constructor(options: StorageOptions = {}) {
    checkOptions("set limits", options);
    const { maxMemory, maxSize, tempDir } = options;
    this.#maxMemory = checkLimit(
      "maxMemory",
      maxMemory ?? (hostProcess() ? DEFAULT_MAX_MEMORY : Infinity),
    );
    this.#maxSize = checkLimit("maxSize", maxSize ?? Infinity);
    if (tempDir !== undefined) checkString("set tempDir", tempDir);
    this.#tempDir = tempDir;
  }

  get knownLength(): number {
    return this.#size;
  }

  /** Throws unless `count` more bytes may be added. */
  checkRoom(count: number): void {
    if (this.#size + count <= this.#maxSize) return;
    throw new RangeError(`Cannot keep more bytes: maxSize is ${this.#maxSize}`);
  }

  /**
   * Adds a copy of the bytes if that takes no waiting, and says whether it did.
   */
  tryWrite(bytes: Uint8Array): boolean {
    const limit: number = this.#file
      ? Math.min(this.#maxMemory, GATHER_SIZE)
      : this.#maxMemory;
    const room: number = Math.min(
      limit - this.#tail.size,
      this.#maxSize - this.#size,
    );
    if (bytes.length > room) return false;
    this.#tail.write(bytes);
    this.#size += bytes.length;
    return true;
  }

  /** Adds a copy of the bytes. Only one call may be pending. */
  async write(bytes: Uint8Array): Promise<void> {
    this.checkUsable();
    this.checkRoom(bytes.length);
    if (!this.tryWrite(bytes)) await (this.#spilling = this.#spill(bytes));
  }

  /** Frees the memory, if there is a file to take it. */
  async flush(): Promise<void> {
    if (this.#file && this.#tail.size > 0) {
      await (this.#spilling = this.#spill(new Uint8Array(0)));
    }
  }

  async *read(start: number, end?: number): AsyncIterable<Uint8Array> {
    this.checkUsable();
    end = endWithin(this.#size, start, end);
    let buffer: Uint8Array | undefined;
    while (start < end) {
      this.checkUsable();
      const size: number = Math.min(BLOCK_SIZE, end - start);
      const inTail: number = start - this.#fileSize;
      let block: Uint8Array;
      if (inTail >= 0) {
        block = this.#tail[VIEW]().subarray(inTail, inTail + size);
      } else {
        buffer ??= new Uint8Array(size);
        block = buffer.subarray(0, Math.min(size, -inTail));
        await this.#load(block, start);
      }
      yield block;
      start += block.length;
    }
  }

  /** Throws once the spool has been disposed of. */
  checkUsable(): void {
    if (this.#disposal) throw disposedError();
  }

  dispose(): Promise<void> {
    return this.#disposal ??= this.#clear();
  }

  async #clear(): Promise<void> {
    // A pending spill may be about to make the file.
    await this.#spilling?.catch(ignore);
    this.#tail = new ByteWriter(0);
    await this.#file?.remove();
  }

  #spill(bytes: Uint8Array): Promise<void> {
    const action: string =
      `spill to a temporary file past maxMemory (${this.#maxMemory} bytes)`;
    return attempt(action, async (fs: FileSystem): Promise<void> => {
      let handle: FileHandle;
      if (this.#file) handle = await fs.open(this.#file.path, "r+");
      else [this.#file, handle] = await TempFile.create(this.#tempDir);
      try {
        await writeFully(handle, this.#tail[VIEW](), this.#fileSize);
        await writeFully(handle, bytes, this.#size);
      } finally {
        await handle.close();
      }
      this.#size += bytes.length;
      this.#fileSize = this.#size;
      this.#tail = new ByteWriter();
    });
  }

  #load(block: Uint8Array, position: number): Promise<void> {
    return attempt("read a temporary file", async (fs: FileSystem) => {
      const handle: FileHandle = await fs.open(this.#file!.path);
      try {
        await readFully(handle, block, position);
      } finally {
        await handle.close();
      }
    });
  }
}

/** The error for what is used after its disposal. */
export function disposedError(): Error {
  return new Error("Cannot use the bytes: they have been disposed of");
}

function checkLimit(name: string, limit: number): number {
  if (limit !== Infinity) checkWithin("set a limit", name, limit, 0);
  return limit;
}
