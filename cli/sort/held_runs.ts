const MAX_BLOCK_SIZE = 64 * 1024 * 1024;

/**
 * Runs in memory. They are copied into blocks that serve again after each spill:
 * buffers left to the garbage collector would linger beside their successors.
 */
export class HeldRuns {
  /** Valid until the first `add` after `clear`. */
  runs: Uint8Array[] = [];
  /** Their size in bytes. */
  size: number = 0;
  readonly #blockSize: number;
  readonly #blocks: Uint8Array[] = [];
  #blocksInUse: number = 0;
  #free: Uint8Array = new Uint8Array();

  /** `capacity` is the most bytes that are expected at a time. */
  constructor(capacity: number) {
    this.#blockSize = Math.min(capacity, MAX_BLOCK_SIZE);
  }

  /** Adds a copy of `run`. */
  add(run: Uint8Array): void {
    this.size += run.length;
    this.runs.push(
      run.length > this.#blockSize ? run.slice() : this.#copy(run),
    );
  }

  clear(): void {
    this.runs = [];
    this.size = 0;
    this.#blocksInUse = 0;
    this.#free = new Uint8Array();
  }

  #copy(run: Uint8Array): Uint8Array {
    if (run.length > this.#free.length) {
      const index: number = this.#blocksInUse++;
      this.#free = this.#blocks[index] ??= new Uint8Array(this.#blockSize);
    }
    const copy: Uint8Array = this.#free.subarray(0, run.length);
    copy.set(run);
    this.#free = this.#free.subarray(run.length);
    return copy;
  }
}
