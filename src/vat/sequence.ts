import { checkFunction } from "../bytes/checks.ts";
import type { Call } from "./call.ts";
import type { LocalRunner } from "./local_runner.ts";
import type { Mailbox } from "./mailbox.ts";
import { mailboxOf, Vat } from "./vat.ts";

/**
 * Steps in order. Each gets the result of the last; a failure skips the rest.
 */
export interface Sequence<T> {
  /** Adds a step. */
  thenDo<Next>(step: (value: T) => Next): Sequence<Awaited<Next>>;
  /** Adds the last step, and gives its result. */
  thenLast<Last>(
    step: (value: T) => Last,
  ): Promise<Awaited<Last>> & Pick<Sequence<Awaited<Last>>, "finallyDo">;
  /**
   * Ends with a step that runs whatever happened, and gives the outcome of the
   * steps before it, unless it fails itself.
   */
  finallyDo(cleanup: () => unknown): Promise<T>;
}

/**
 * Runs steps one after another, each as an event of the current vat. Unlike
 * code after an `await`, each sees that vat as `Vat.current`. Stopping the vat
 * waits for the steps already added.
 *
 * @example
 * ```ts
 * import { aSeq, doAsync, WorkerVat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * const answer = await doAsync(() =>
 *   aSeq(() => 6)
 *     .thenDo((n) => WorkerVat.spawn((n: number) => n * 7, n))
 *     .thenLast((n) => `got ${n}`)
 * );
 * assert.equal(answer, "got 42");
 * ```
 */
export function aSeq<First>(first: () => First): Sequence<Awaited<First>> {
  checkFunction("begin a sequence", first);
  const mailbox: Mailbox = mailboxOf(Vat.current);
  const result: Promise<unknown> = mailbox.send(first, []);
  return sequence(mailbox, result as Promise<Awaited<First>>);
}

function sequence<T>(mailbox: Mailbox, outcome: Promise<T>): Sequence<T> {
  function thenRun<Next>(step: (value: T) => Next): Promise<Awaited<Next>> {
    checkFunction("add a step", step);
    let resume: () => unknown;
    const known: Promise<unknown> = outcome.then(
      (value: T) => resume = () => step(value),
      () => resume = () => outcome,
    );
    return runAfter(mailbox, known, () => resume()) as Promise<Awaited<Next>>;
  }

  return {
    thenDo: (step) => sequence(mailbox, thenRun(step)),
    thenLast<Last>(step: (value: T) => Last) {
      const last: Promise<Awaited<Last>> = thenRun(step);
      const { finallyDo } = sequence(mailbox, last);
      return Object.assign(last, { finallyDo });
    },
    finallyDo(cleanup: () => unknown): Promise<T> {
      checkFunction("add a step", cleanup);
      let hasRun: boolean = false;
      const clean = (): unknown => {
        hasRun = true;
        return cleanup();
      };
      return runAfter(mailbox, outcome, clean).then(
        () => outcome,
        async (error: unknown) => {
          // The vat has ended, but what the steps acquired must be released.
          if (!hasRun) await outcome.then(clean, clean);
          throw error;
        },
      );
    },
  };
}

/** An event that the vat accepts now, and runs once `earlier` has settled. */
function runAfter(
  mailbox: Mailbox,
  earlier: Promise<unknown>,
  body: () => unknown,
): Promise<unknown> {
  const call: Call = mailbox.admit(body, []);
  // The current vat is always one of this thread.
  (mailbox.runner as LocalRunner).submitAfter(earlier, call);
  return call.promise;
}
