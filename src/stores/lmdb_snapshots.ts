// The `lmdb` package keeps its snapshot until a timer fires, and would miss
// others' writes, so each read renews it. That sets another timer, which holds
// memory until the event loop turns; a loop that awaits only reads never lets it.

type Host = { setImmediate?(task: () => void): unknown };

/** Taken early, as the client takes its own, so that a test's fake timers stop neither. */
export const nextTurn: (task: () => void) => unknown =
  /* @__PURE__ */ (() => (globalThis as Host).setImmediate ?? setTimeout)();

const RENEWALS_A_TURN = 1024;

/** Renews the snapshot of one database, and now and then lets the timers fire. */
export class Snapshots {
  readonly #db: { resetReadTxn?(): void };
  #renewals = 0;

  constructor(db: { resetReadTxn?(): void }) {
    this.#db = db;
  }

  /** Whether the next read should go through `read`, which then waits for a turn. */
  get needsTurn(): boolean {
    return this.#renewals >= RENEWALS_A_TURN;
  }

  renew(): void {
    this.#renewals++;
    this.#db.resetReadTxn?.();
  }

  /** Calls `read` at once, on the latest commit. */
  read<T>(read: () => T): T | Promise<T> {
    this.renew();
    const result = read();
    if (!this.needsTurn) return result;
    this.#renewals = 0;
    return new Promise((resolve) => nextTurn(() => resolve(result)));
  }
}
