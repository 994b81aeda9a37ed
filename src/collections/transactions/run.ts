// Runs a body until its reads hold at its commit.

import type { Store, Transaction } from "../../stores/store.ts";
import { describe } from "../../wire/fault.ts";
import { ConflictError } from "../errors.ts";
import { Attempt } from "./attempt.ts";
import { type Body, checkStore, commit, resultOf, runBody } from "./commit.ts";
import { type Footprint, Turn, Turns } from "./turns.ts";

const MAX_CONFLICTS = 256;
/** One that pauses after every conflict loses every race to one that does not. */
const CONFLICTS_A_PAUSE = 4;
const MAX_PAUSE_MS = 25;
/**
 * A body may wait for a rival that waits for its turn. So a turn lapses if the
 * body takes this much longer than it did at first, and more after each lapse.
 */
const PATIENCE_MS = 100;
const MAX_LAPSES = 5;

/**
 * The result of `body`, from the first attempt whose reads held. It takes a turn
 * for `keys` at once, if they are known beforehand.
 */
export async function run<T>(
  store: Store,
  body: Body<T>,
  keys?: Footprint,
): Promise<T> {
  const turns = Turns.of(store);
  let turn = keys ? await turns.take(keys) : new Turn();
  let [conflicts, lapses] = [0, 0];
  let patience: number | undefined;
  try {
    while (conflicts < MAX_CONFLICTS && lapses < MAX_LAPSES) {
      const isHeld = turn.keys.size > 0;
      let start: number | undefined;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const attempt = new Attempt(store, () => {
        start = Date.now();
        if (!isHeld) return;
        const ms = (patience ?? PATIENCE_MS) * 2 ** lapses;
        timer = setTimeout(() => turns.release(turn), ms);
      });
      const outcome = await runBody(attempt, body);
      if (timer) clearTimeout(timer);
      if (start !== undefined) {
        patience ??= PATIENCE_MS + 2 * (Date.now() - start);
      }
      if (isHeld && turn.keys.size === 0) lapses++;

      const { footprint } = attempt;
      if (!turns.tryExtend(turn, footprint)) {
        turns.release(turn);
        turn = await turns.take(footprint);
      } else if (await commit(attempt, outcome)) return resultOf(outcome);
      else if (++conflicts % CONFLICTS_A_PAUSE === 0) await pause(conflicts);
    }
  } finally {
    turns.release(turn);
  }
  throw new ConflictError(
    "Cannot commit: other writers kept changing what the transaction read",
  );
}

function pause(conflicts: number): Promise<void> {
  const ms = Math.random() * Math.min(conflicts, MAX_PAUSE_MS);
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * Runs `body`, and commits all that it wrote through `in(tx)`, or nothing. It is
 * serializable over the keys that it reads and writes. If another writer changed
 * one of them, `body` runs again, so it must have no other effects.
 *
 * @throws {ConflictError} If other writers keep winning.
 * @throws {DuplicateKeyError} If two rows would share the key of a unique index.
 * @throws {UnknownOutcomeError} If the store's answer to the commit was lost.
 */
export async function transaction<T>(
  store: Store,
  body: (tx: Transaction) => T | Promise<T>,
): Promise<T> {
  checkStore(store, "start a transaction");
  if (typeof body !== "function") {
    throw new TypeError(
      `Cannot start a transaction: expected a function, got ${describe(body)}`,
    );
  }
  return await run(store, (attempt) => {
    attempt.beforeWait();
    return body(attempt);
  });
}
