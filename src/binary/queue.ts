/** Runs tasks one at a time, in the order they were added. */
export class Queue {
  #last: Promise<void> = Promise.resolve();
  #pending: number = 0;

  /** Whether every task has finished. */
  get isIdle(): boolean {
    return this.#pending === 0;
  }

  /**
   * Adds a task. If it fails, that holds up no later one, and is no unhandled
   * rejection.
   */
  add<T>(task: () => T | Promise<T>): Promise<T> {
    const finish = (): void => void this.#pending--;
    const result: Promise<T> = this.#last.then(task);
    this.#pending++;
    this.#last = result.then(finish, finish);
    return result;
  }
}
