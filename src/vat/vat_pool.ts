import { checkWithin } from "../bytes/checks.ts";
import { countCores } from "./host.ts";
import { PoolRunner } from "./pool_runner.ts";
import {
  checkThreadOptions,
  type ThreadOptions,
  type WorkerVatOptions,
} from "./thread.ts";
import { aLater, mailboxOf, Vat } from "./vat.ts";

/** How large a pool is, and how its threads are made. */
export interface VatPoolOptions extends WorkerVatOptions {
  /** The most threads it may have. By default, one for each core. */
  readonly size?: number;
}

let computing: VatPool | undefined;
let daemons: VatPool | undefined;

/**
 * A vat of several threads. Events are handed out in the order sent, each to a
 * thread that is free. Threads start when needed; one that dies takes only its
 * own calls with it, and its replacement loads the pool's modules.
 *
 * @example
 * ```ts
 * import { aLater, VatPool } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * await using pool = VatPool.start({ size: 2 });
 * const squares = [1, 2, 3].map((n) => aLater(pool, (n: number) => n * n, n));
 * assert.deepEqual(await Promise.all(squares), [1, 4, 9]);
 * ```
 */
export class VatPool extends Vat {
  private constructor(size: number | undefined, options: ThreadOptions) {
    super(new PoolRunner(size ?? countCores(), options));
  }

  /** Starts a pool for computing. Its threads keep the process alive. */
  static start(options: VatPoolOptions = {}): VatPool {
    checkThreadOptions("start a pool", options);
    const { size, batch, worker } = options;
    if (size !== undefined) checkWithin("start a pool", "size", size, 1);
    return new VatPool(size, { batch, worker });
  }

  /**
   * Runs a self-contained function in a shared pool of one thread for each
   * core, which never keeps an idle process alive.
   */
  static spawn<Args extends unknown[], Result>(
    body: (...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    computing ??= new VatPool(undefined, { isDaemon: true });
    return aLater(computing, body, ...args);
  }

  /**
   * The shared pool for work that blocks. It grows while calls wait, drops
   * threads that stay idle, and never keeps an idle process alive. Once it is
   * stopped, this gives a new one.
   */
  static get daemons(): VatPool {
    if (daemons === undefined || mailboxOf(daemons).isStopped) {
      daemons = new VatPool(Infinity, { isDaemon: true });
    }
    return daemons;
  }
}
