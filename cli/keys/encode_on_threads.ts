import type { Entry } from "../../codegen/layout.ts";
import { transfer } from "../../src/vat/transfer.ts";
import type { VatModule } from "../../src/vat/vat.ts";
import { VatPool } from "../../src/vat/vat_pool.ts";
import { convertLines } from "./convert_lines.ts";
import { printKeys } from "./print_keys.ts";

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
    await use(
      await pool.load<Jobs>(new URL("./thread_jobs.ts", import.meta.url)),
    );
  } finally {
    await pool.terminate();
  }
}

/** Prints the keys of a file's rows, in the rows' order. */
export function encodeOnThreads(
  entry: Entry,
  file: string | undefined,
  jobs: number,
): Promise<void> {
  return withThreads(jobs, (threads: Threads) =>
    convertLines(file, {
      convert: (lines: Uint8Array) =>
        threads.encode(entry, transfer(lines, [lines.buffer]), false),
      consume: printKeys,
      width: 4 * jobs,
    }));
}
