// Work on many rows, in writes as large as the store and its other writers allow.

import { DecodeError } from "../../encoding/errors.ts";
import { StoreLimitError } from "../../stores/errors.ts";
import type { Store } from "../../stores/store.ts";
import { DuplicateKeyError } from "../errors.ts";
import { Attempt } from "./attempt.ts";
import { commit, resultOf, runBody } from "./commit.ts";
import { run } from "./run.ts";

const FIRST_SIZE = 256;
const MAX_SIZE = 4096;
/** After this many batches that fit, it tries whether larger ones do again. */
const BATCHES_A_PROBE = 32;

/** Works on `size` rows within `attempt`. */
export type Step<T> = (attempt: Attempt, size: number) => Promise<T>;

function isOfOneRow(error: unknown): boolean {
  return error instanceof StoreLimitError ||
    error instanceof DuplicateKeyError ||
    error instanceof DecodeError;
}

export class Batcher {
  /** The number of rows to try next. */
  size: number;
  /** How many attempts have met another writer. */
  conflicts = 0;
  readonly #store: Store;
  readonly #max: number;
  #ceiling: number;
  #successes = 0;

  constructor(store: Store) {
    const { batchChanges, batchChecks = Infinity } = store.limits;
    this.#store = store;
    // Each row takes a change and a check at least, and so may the record.
    this.#max = Math.max(
      1,
      Math.min(MAX_SIZE, batchChanges - 2, batchChecks - 2),
    );
    this.#ceiling = this.#max;
    this.size = Math.min(FIRST_SIZE, this.#max);
  }

  /**
   * Commits one step of at most `available` rows. A batch that fails is halved,
   * so an error comes only from the first row that has it.
   */
  async step<T>(step: Step<T>, available = Infinity): Promise<T> {
    for (let size; (size = Math.min(this.size, available)) > 1;) {
      const attempt = new Attempt(this.#store);
      const outcome = await runBody(attempt, (it) => step(it, size), true);
      try {
        if (await commit(attempt, outcome)) {
          return this.#grow(resultOf(outcome));
        }
        this.conflicts++;
      } catch (error) {
        if (!isOfOneRow(error)) throw error;
        if (error instanceof StoreLimitError) this.#lowerCeiling(size, error);
      }
      this.size = Math.min(size >> 1, this.#ceiling);
    }
    return this.#grow(await run(this.#store, (attempt) => step(attempt, 1)));
  }

  /** Commits `work` on all of `items`, in order, and tells `done` of each batch. */
  async each<Item, T>(
    items: readonly Item[],
    work: (attempt: Attempt, batch: readonly Item[]) => Promise<T>,
    done: (result: T) => void,
  ): Promise<void> {
    for (let start = 0, end = 0; start < items.length; start = end) {
      const step: Step<T> = (attempt, size) =>
        work(attempt, items.slice(start, end = start + size));
      done(await this.step(step, items.length - start));
    }
  }

  #lowerCeiling(size: number, error: StoreLimitError): void {
    if (error.key) return;
    const fitting = Math.floor(0.95 * size * error.limit / error.size);
    this.#ceiling = Math.max(1, Math.min(fitting, size - 1));
  }

  #grow<T>(result: T): T {
    if (++this.#successes % BATCHES_A_PROBE === 0) {
      this.#ceiling = Math.min(2 * this.#ceiling, this.#max);
    }
    this.size = Math.min(2 * this.size, this.#ceiling);
    return result;
  }
}
