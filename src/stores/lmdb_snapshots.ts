// The `lmdb` package keeps its snapshot until a timer fires, and would miss
// others' writes, so each read renews it. That sets another timer, which holds
// memory until the event loop turns; a loop that awaits only reads never lets it.

type Host = { setImmediate?(task: () => void): unknown };

/** Taken early, as the client takes its own, so that a test's fake timers stop neither. */
export const nextTurn: (task: () => void) => unknown =
  /* @__PURE__ */ (() => (globalThis as Host).setImmediate ?? setTimeout)();

const RENEWALS_A_TURN = 1024;

interface Database {
  resetReadTxn?(): void;
  readonly env?: { readonly writeTxn?: unknown };
}

/** Renews the snapshot for one store, and now and then lets the timers fire. */
export class Snapshots {
  readonly #db: Database;
  #renewals = 0;
  /** All reads wait for the same turn, so that none overtakes another. */
  #turn: Promise<void> | undefined;

  constructor(db: Database) {
    this.#db = db;
  }

  /** Never within a write transaction, which others' writes would join meanwhile. */
  get mustYield(): boolean {
    return this.#renewals >= RENEWALS_A_TURN && !this.#db.env?.writeTxn;
  }

  renew(): void {
    this.#renewals++;
    this.#db.resetReadTxn?.();
  }

  /** Calls `read` at once, on the latest commit. */
  read<T>(read: () => T): T | Promise<T> {
    this.renew();
    const result = read();
    if (!this.mustYield) return result;
    this.#turn ??= new Promise((resolve) =>
      nextTurn(() => {
        this.#renewals = 0;
        this.#turn = undefined;
        resolve();
      })
    );
    return this.#turn.then(() => result);
  }
}
