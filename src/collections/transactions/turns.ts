// Rivals in one process take turns, first come first served. Without that, n
// increments of one counter would run about n²/2 bodies. Turns only save work:
// it is the store's checks that keep a transaction right.

import type { Store } from "../../stores/store.ts";

/** Keys, each with whether it is written. */
export type Footprint = ReadonlyMap<string, boolean>;

/** The right to some keys. */
export class Turn {
  readonly keys = new Map<string, boolean>();
  /** How many of them it still waits for. */
  missing = 0;
  start?: () => void;
}

/** Who has one key, and who waits for it. */
class Lock {
  readonly readers = new Set<Turn>();
  readonly writers = new Set<Turn>();
  /** A set keeps its order, and gives up its first item quickly. */
  readonly waiting = new Set<Turn>();

  isFreeFor(isWrite: boolean): boolean {
    return this.writers.size === 0 && !(isWrite && this.readers.size > 0);
  }

  give(turn: Turn, isWrite: boolean): void {
    (isWrite ? this.writers : this.readers).add(turn);
  }
}

const byStore = /* @__PURE__ */ new WeakMap<Store, Turns>();

export class Turns {
  readonly #locks = new Map<string, Lock>();

  static of(store: Store): Turns {
    if (!byStore.has(store)) byStore.set(store, new Turns());
    return byStore.get(store)!;
  }

  /** Waits for all of `keys`. It joins every queue at once, so no two turns wait for each other. */
  take(keys: Footprint): Turn | Promise<Turn> {
    const turn = new Turn();
    for (const [id, isWrite] of keys) {
      const lock = this.#lockOf(id);
      turn.keys.set(id, isWrite);
      if (lock.waiting.size === 0 && lock.isFreeFor(isWrite)) {
        lock.give(turn, isWrite);
      } else {
        lock.waiting.add(turn);
        turn.missing++;
      }
    }
    if (turn.missing === 0) return turn;
    return new Promise((resolve) => turn.start = () => resolve(turn));
  }

  /** Adds `keys` to `turn` for a commit, unless a rival is at work on one of them. */
  tryExtend(turn: Turn, keys: Footprint): boolean {
    const isRival = (other: Turn): boolean =>
      other !== turn && other.missing === 0;
    for (const [id, isWrite] of keys) {
      const lock = this.#locks.get(id);
      if (!lock) continue;
      for (const other of lock.writers) if (isRival(other)) return false;
      if (!isWrite) continue;
      for (const other of lock.readers) if (isRival(other)) return false;
    }
    for (const [id, isWrite] of keys) {
      if (turn.keys.get(id) || turn.keys.get(id) === isWrite) continue;
      turn.keys.set(id, isWrite);
      this.#lockOf(id).give(turn, isWrite);
    }
    return true;
  }

  /** Passes each key of `turn` to those next in line. */
  release(turn: Turn): void {
    for (const id of turn.keys.keys()) {
      const lock = this.#locks.get(id)!;
      lock.readers.delete(turn);
      lock.writers.delete(turn);
      for (const next of lock.waiting) {
        const isWrite = next.keys.get(id)!;
        if (!lock.isFreeFor(isWrite)) break;
        lock.waiting.delete(next);
        lock.give(next, isWrite);
        if (--next.missing === 0) next.start!();
      }
      if (lock.isFreeFor(true)) this.#locks.delete(id);
    }
    turn.keys.clear();
  }

  #lockOf(id: string): Lock {
    let lock = this.#locks.get(id);
    if (!lock) this.#locks.set(id, lock = new Lock());
    return lock;
  }
}
