import type { Call } from "./call.ts";
import type { Runner } from "./mailbox.ts";
import { perform, settle } from "./perform.ts";
import { Queue } from "./queue.ts";

let active: LocalRunner | undefined;

/** The runner whose event is on the stack. */
export function activeRunner(): LocalRunner | undefined {
  return active;
}

/** Runs events on this thread, in the turns that `schedule` grants. */
export class LocalRunner implements Runner {
  readonly #schedule: (turn: () => void) => unknown;
  readonly #queue: Queue<Call> = new Queue();
  /** Pending, but not queued: running, or waiting for an earlier step. */
  readonly #open: Set<Call> = new Set();
  #hasTurn: boolean = false;

  constructor(schedule: (turn: () => void) => unknown) {
    this.#schedule = schedule;
  }

  submit(call: Call): void {
    this.#queue.push(call);
    this.#askForTurn();
  }

  /** Queues `call` once `earlier` has settled, either way. */
  submitAfter(earlier: Promise<unknown>, call: Call): void {
    this.#open.add(call);
    const submit = (): void => {
      this.#open.delete(call);
      if (!call.isSettled) this.submit(call);
    };
    earlier.then(submit, submit);
  }

  finish(): Promise<void> {
    return Promise.resolve();
  }

  abort(reason: unknown): Promise<void> {
    for (const call of [...this.#open, ...this.#queue.drain()]) {
      call.reject(reason);
    }
    this.#open.clear();
    return Promise.resolve();
  }

  #askForTurn(): void {
    if (this.#hasTurn || this.#queue.size === 0) return;
    this.#hasTurn = true;
    // Unbound, since `requestAnimationFrame` refuses any other `this`.
    const schedule: (turn: () => void) => unknown = this.#schedule;
    try {
      schedule(() => this.#takeTurn());
    } catch (error) {
      this.#hasTurn = false;
      for (const call of this.#queue.drain()) call.reject(error);
    }
  }

  /** Events sent during a turn wait for the next, so the host never starves. */
  #takeTurn(): void {
    const outer: LocalRunner | undefined = active;
    active = this;
    for (let left: number = this.#queue.size; left > 0; left--) {
      const call: Call | undefined = this.#queue.shift();
      if (call !== undefined && !call.isSettled) this.#run(call);
    }
    active = outer;
    this.#hasTurn = false;
    this.#askForTurn();
  }

  #run(call: Call): void {
    call.start();
    this.#open.add(call);
    settle(() => perform(call.job, call.args), (value: unknown) => {
      this.#open.delete(call);
      call.resolve(value);
    }, (error: unknown) => {
      this.#open.delete(call);
      call.reject(error);
    });
  }
}
