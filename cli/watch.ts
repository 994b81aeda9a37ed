// Runs a job whenever a file is saved.

import fs from "node:fs";
import { setTimeout as delay } from "node:timers/promises";

/**
 * The file is polled. Unlike file events, that follows editors that save by
 * renaming, links, and folders mounted into a container.
 */
const POLL_MS = 100;

function stampOf(path: string): string | undefined {
  try {
    const { ino, size, mtimeMs, ctimeMs } = fs.statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return undefined; // Some editors remove a file before they write it.
  }
}

/** Runs `job` now, and again after each save. It ends only if `job` throws. */
export async function watch(
  path: string,
  job: () => Promise<void>,
): Promise<never> {
  let done = stampOf(path);
  let previous = done;
  await job();
  while (true) {
    await delay(POLL_MS);
    const stamp = stampOf(path);
    // A file that has changed since the last look may be half written.
    if (stamp && stamp === previous && stamp !== done) {
      done = stamp;
      await job();
    }
    previous = stamp;
  }
}
