import { checkFunction } from "../bytes/checks.ts";
import { nextTurn } from "./host.ts";
import { LocalRunner } from "./local_runner.ts";
import { aLater, Vat } from "./vat.ts";

/**
 * A vat on this thread. Its events are ordinary closures, and nothing is
 * copied. Timers and I/O get their turn however busy it is.
 *
 * @example
 * ```ts
 * import { aLater, LocalVat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * const vat = new LocalVat();
 * const log: string[] = [];
 * aLater(vat, () => log.push("event"));
 * log.push("sender");
 * await vat.stop();
 * assert.deepEqual(log, ["sender", "event"]);
 * ```
 */
export class LocalVat extends Vat {
  /** Makes a vat. It holds no resource, so it need not be stopped. */
  constructor() {
    super(new LocalRunner(nextTurn));
  }
}

/**
 * A vat on someone else's loop, such as a browser's frames or a toolkit's.
 *
 * @example
 * ```ts
 * import { aLater, HostVat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * // In a page: new HostVat(requestAnimationFrame)
 * const frames = new HostVat((turn) => setTimeout(turn, 16));
 * assert.equal(await aLater(frames, () => "painted"), "painted");
 * ```
 */
export class HostVat extends Vat {
  /**
   * Makes a vat that asks `schedule` for a turn whenever events wait. A turn
   * runs those that were sent before it began.
   */
  constructor(schedule: (turn: () => void) => unknown) {
    checkFunction("make a HostVat", schedule);
    super(new LocalRunner(schedule));
  }
}

/**
 * Runs `body` in a temporary `LocalVat`. When it has settled, that vat is
 * stopped, and what it still holds is finished first.
 *
 * @example
 * ```ts
 * import { doAsync, Vat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * assert.equal(await doAsync(() => Vat.current === Vat.main), false);
 * ```
 */
export async function doAsync<Result>(
  body: () => Result,
): Promise<Awaited<Result>> {
  const vat: LocalVat = new LocalVat();
  try {
    return await aLater(vat, body);
  } finally {
    await vat.stop();
  }
}
