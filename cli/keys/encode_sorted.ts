import { availableParallelism } from "node:os";
import process from "node:process";
import { transfer } from "../../src/vat/transfer.ts";
import { stdout } from "../output.ts";
import { type Budget, budgetOf } from "../sort/budget.ts";
import { Sorter } from "../sort/sorter.ts";
import { convertLines, type Input } from "./convert_lines.ts";
import { type Threads, withThreads } from "./encode_on_threads.ts";
import { Progress } from "../progress.ts";
import type { Target } from "./thread_jobs.ts";

/** Each thread has a heap of its own, which no budget covers. */
const MAX_DEFAULT_JOBS = 4;

/** Prints the keys of a file's rows in order, or none if a row is bad. */
export function encodeSorted(
  target: Target,
  input: Input,
  memory: number,
  jobs: number = Math.min(availableParallelism(), MAX_DEFAULT_JOBS),
): Promise<void> {
  const budget: Budget = budgetOf(memory, jobs);
  return withThreads(jobs, async (threads: Threads): Promise<void> => {
    const progress: Progress = new Progress();
    const sorter: Sorter = new Sorter(
      budget,
      (lines: Uint8Array) => threads.sort(transfer(lines, [lines.buffer])),
    );
    let total: number = 0;
    let written: number = 0;
    try {
      await convertLines(input, {
        convert: (lines: Uint8Array) =>
          threads.encode(target, transfer(lines, [lines.buffer]), true),
        consume(keys: Uint8Array, lines: number): Promise<void> {
          total += keys.length;
          progress.show(`Encoding: ${lines} lines`);
          return sorter.add(keys);
        },
        width: budget.width,
        batchSize: budget.batchSize,
      });
      await sorter.reduce((runs) =>
        progress.show(`Merging: ${runs} runs left`)
      );
      if (process.stdout.isTTY) await progress.end();
      await sorter.drain((keys: Uint8Array): Promise<void> => {
        written += keys.length;
        progress.show(`Writing: ${Math.floor(100 * written / total)}%`);
        return stdout.write(keys);
      });
    } finally {
      sorter.dispose();
      await progress.end();
    }
  });
}
