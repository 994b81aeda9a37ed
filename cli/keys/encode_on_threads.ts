import { availableParallelism } from "node:os";
import { transfer } from "../../src/vat/transfer.ts";
import type { VatModule } from "../../src/vat/vat.ts";
import { VatPool } from "../../src/vat/vat_pool.ts";
import { stdout } from "../output.ts";
import { convertLines, type Input } from "./convert_lines.ts";
import type { Target } from "./thread_jobs.ts";

type Jobs = typeof import("./thread_jobs.ts");

/** The jobs, each of which runs on whichever thread is free. */
export type Threads = VatModule<Jobs>;

/** Lends `use` a pool of `size` threads. */
export async function withThreads(
  size: number,
  use: (threads: Threads) => Promise<void>,
): Promise<void> {
  const pool: VatPool = VatPool.start({ size });
  try {
    // A load for each thread starts them side by side, and not in turn.
    const [threads] = await Promise.all(Array.from(
      { length: Math.min(size, availableParallelism()) },
      () => pool.load<Jobs>(new URL("./thread_jobs.ts", import.meta.url)),
    ));
    await use(threads);
  } finally {
    await pool.terminate();
  }
}

/** Prints the keys of a file's rows, in the rows' order. */
export function encodeOnThreads(
  target: Target,
  input: Input,
  jobs: number,
): Promise<void> {
  return withThreads(jobs, (threads: Threads) =>
    convertLines(input, {
      convert: (lines: Uint8Array) =>
        threads.encode(target, transfer(lines, [lines.buffer]), false),
      consume: (keys: Uint8Array) => stdout.write(keys),
      width: 4 * jobs,
    }));
}
