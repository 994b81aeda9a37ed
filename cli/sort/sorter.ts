import { fileError } from "../../codegen/files.ts";
import type { Binary } from "../../src/binary/binary.ts";
import { BinaryBuilder } from "../../src/binary/binary_builder.ts";
import type { Budget } from "./budget.ts";
import { HeldRuns } from "./held_runs.ts";
import { inOrder } from "./in_order.ts";
import { type Run, RunCursor } from "./run_cursor.ts";
import { ScratchFolder } from "./scratch_folder.ts";
import { giveBack } from "./spare_buffers.ts";
import { windowsOf } from "./windows.ts";

/** Cutting less than this from each run costs more than merging it. */
const GOOD_SHARE = 16 * 1024;

/** Takes lines, and settles when it is done with them. */
export type LineSink = (lines: Uint8Array) => Promise<void>;

/** Gives lines back in order. It may keep their buffer. */
export type SortLines = (lines: Uint8Array) => Promise<Uint8Array>;

/** A builder copies an array, but writes the chunks of a stream as they are. */
async function* lent(lines: Uint8Array): AsyncIterable<Uint8Array> {
  yield lines;
}

/** Sorts more lines than fit in memory. Call `dispose` whatever happens. */
export class Sorter {
  readonly #budget: Budget;
  readonly #sortLines: SortLines;
  readonly #folder: ScratchFolder = new ScratchFolder();
  readonly #files: Binary[] = [];
  #held: HeldRuns;

  constructor(budget: Budget, sortLines: SortLines) {
    this.#budget = budget;
    this.#sortLines = sortLines;
    this.#held = new HeldRuns(budget.runSize);
  }

  /** Adds a batch of lines that are in order among themselves, and takes its buffer. */
  async add(lines: Uint8Array): Promise<void> {
    if (lines.length === 0) return;
    const isFull: boolean =
      this.#held.size + lines.length > this.#budget.runSize;
    if (isFull) await this.#spillHeld();
    this.#held.add(lines);
    giveBack(lines);
  }

  /** Merges files until one pass can finish. `report` hears how many there are. */
  async reduce(report: (files: number) => void): Promise<void> {
    const files: Binary[] = this.#files;
    const { fanIn } = this.#budget;
    if (files.length > 0) {
      await this.#spillHeld();
      // Its memory is needed for reading the files.
      this.#held = new HeldRuns(0);
    }
    while (files.length > fanIn) {
      report(files.length);
      // The oldest are the shortest, and no more are merged than must be.
      const count: number = Math.min(fanIn, files.length - fanIn + 1);
      const merged: Binary[] = files.splice(0, count);
      await this.#spill(merged);
      for (const file of merged) await file.dispose();
    }
  }

  /** After `reduce`: hands all the lines to `sink`, in order. */
  drain(sink: LineSink): Promise<void> {
    return this.#merge([...this.#files, ...this.#held.runs], sink);
  }

  /** Removes the temporary files. */
  dispose(): void {
    this.#folder.remove();
  }

  async #spillHeld(): Promise<void> {
    if (this.#held.size > 0) await this.#spill(this.#held.runs);
    this.#held.clear();
  }

  async #spill(runs: readonly Run[]): Promise<void> {
    const tempDir: string = this.#folder.path;
    const builder: BinaryBuilder = new BinaryBuilder({ maxMemory: 0, tempDir });
    await this.#merge(
      runs,
      (lines: Uint8Array) =>
        builder.append(lent(lines)).catch((error: Error) => {
          throw fileError("write a file in", tempDir, error.cause ?? error);
        }),
    );
    this.#files.push(await builder.build());
  }

  #merge(runs: readonly Run[], sink: LineSink): Promise<void> {
    const { width, batchSize, maxWindow, readSize } = this.#budget;
    const size: number = Math.min(
      Math.max(batchSize, runs.length * GOOD_SHARE),
      maxWindow,
    );
    const cursors: RunCursor[] = runs.map((run) =>
      new RunCursor(run, readSize)
    );
    return inOrder(
      () => windowsOf(cursors, size),
      width,
      this.#sortLines,
      async (lines: Uint8Array) => {
        await sink(lines);
        giveBack(lines);
      },
    );
  }
}
