// Keeps the writes through one store in the order of their calls, for clients
// that would run them side by side.

import { compareBytes } from "../bytes/compare.ts";
import { toHex } from "../bytes/hex.ts";
import { UnknownOutcomeError } from "./errors.ts";
import { addSizes, hasRoom, type Rules, sizeOfBatch } from "./limits.ts";
import type { Change, Check } from "./store.ts";

/** Applies `changes` if all of `checks` hold, and says whether it did. */
export type Commit = (
  checks: readonly Check[],
  changes: readonly Change[],
) => boolean | Promise<boolean>;

interface Write {
  readonly checks: readonly Check[];
  readonly changes: readonly Change[];
  resolve(applied: boolean): void;
  reject(error: unknown): void;
}

/** A group with this many checks and changes gains little from more. */
const MAX_GROUP_ITEMS = 1000;

/** Whether `stored`, or its absence, is what `check` expects. */
export function holds(
  check: Check,
  stored: Uint8Array | null | undefined,
): boolean {
  if (!check.value || !stored) return !check.value && !stored;
  return check.value.length === stored.length &&
    compareBytes(check.value, stored) === 0;
}

/** The last change of each key, which stands for all of them. */
export function lastChanges(changes: readonly Change[]): Change[] {
  const last = new Map(changes.map((change) => [toHex(change.key), change]));
  return [...last.values()];
}

/**
 * Sends one commit at a time. The writes that wait meanwhile go as one commit
 * where the limits allow, so many callers share each round trip.
 */
export class CommitQueue {
  readonly #rules: Rules;
  readonly #commit: Commit;
  #waiting: Write[] = [];
  #isRunning = false;

  constructor(rules: Rules, commit: Commit) {
    this.#rules = rules;
    this.#commit = commit;
  }

  /** Commits after every write that was added before. */
  add(checks: readonly Check[], changes: readonly Change[]): Promise<boolean> {
    return new Promise((resolve, reject) => {
      // Copies, as the caller may reuse its arrays while they wait.
      const write = { checks: [...checks], changes: [...changes] };
      this.#waiting.push({ ...write, resolve, reject });
      if (!this.#isRunning) this.#run();
    });
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    while (this.#waiting.length > 0) {
      const writes = this.#waiting;
      this.#waiting = [];
      try {
        for (const group of groupsOf(this.#rules, writes)) {
          await this.#send(group);
        }
      } catch (cause) {
        // Each would wait for the same server in turn, and might be overtaken
        // by the write that failed. Those that have settled ignore this.
        const error = new Error(
          `Cannot write to ${this.#rules.name}: an earlier write got no answer, so this one was not sent`,
          { cause },
        );
        for (const write of writes) write.reject(error);
        for (const write of this.#waiting.splice(0)) write.reject(error);
      }
    }
    this.#isRunning = false;
  }

  /** Settles each write of `group`. Throws if the store did not answer. */
  async #send(group: Write[]): Promise<void> {
    try {
      const applied = await this.#commit(
        group.flatMap((write) => write.checks),
        group.flatMap((write) => write.changes),
      );
      if (applied || group.length === 1) {
        for (const write of group) write.resolve(applied);
        return;
      }
    } catch (error) {
      const isUnanswered = error instanceof UnknownOutcomeError ||
        (error as Error | undefined)?.name === "TimeoutError";
      if (isUnanswered || group.length === 1) {
        for (const write of group) write.reject(error);
        if (isUnanswered) throw error;
        return;
      }
    }
    // Nothing was applied. One write must not fail the others.
    const half = group.length >> 1;
    await this.#send(group.slice(0, half));
    await this.#send(group.slice(half));
  }
}

/**
 * Splits `writes` into runs that mean the same as one commit: each fits the
 * limits with room to spare, and none checks a key that an earlier write of the run changes.
 */
function* groupsOf(rules: Rules, writes: Write[]): Generator<Write[]> {
  const sizeOf = (write: Write) =>
    sizeOfBatch(rules, write.checks, write.changes);
  for (let end = 0; end < writes.length;) {
    const start = end++;
    const changed = new Set<string>();
    for (let size = sizeOf(writes[start]); end < writes.length; end++) {
      size = addSizes(size, sizeOf(writes[end]));
      if (size.batchChanges + size.batchChecks > MAX_GROUP_ITEMS) break;
      if (!hasRoom(rules, size)) break;
      for (const { key } of writes[end - 1].changes) changed.add(toHex(key));
      if (writes[end].checks.some(({ key }) => changed.has(toHex(key)))) break;
    }
    yield writes.slice(start, end);
  }
}
