import { printable } from "../../codegen/spec/wording.ts";
import { CommandError } from "../command.ts";
import { inOrder } from "../sort/in_order.ts";
import { inputChunks, inputName } from "../input/input_chunks.ts";
import { lineBatches } from "../input/line_batches.ts";
import { UnreadableLine } from "../input/line_text.ts";
import { BadLine } from "../input/rows.ts";

const READ_SIZE = 256 * 1024;

/** What became of a batch of lines. */
export interface Converted<Output> {
  /** What the lines before any bad one gave. */
  readonly output: Output;
  /** How many those were, blank ones included. */
  readonly lines: number;
  /** What is wrong with the next line, if it is bad. */
  readonly failure?: string;
}

/** How to convert an input. */
export interface Conversion<Output> {
  /** Takes whole lines, as unchecked UTF-8, in a buffer that it may keep. */
  convert(lines: Uint8Array): Converted<Output> | Promise<Converted<Output>>;
  /** Takes each batch's output in order, and the number of lines so far. */
  consume(output: Output, lines: number): Promise<void>;
  /** How many batches may be under way; by default, one. */
  readonly width?: number;
  /** The bytes in a batch; by default, whatever has arrived. */
  readonly batchSize?: number;
}

/** A file, or with none, standard input. */
export interface Input {
  readonly file: string | undefined;
  /** Turns it into the lines to convert, if it may be anything else. */
  prepare?(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array>;
}

/** Converts a file or standard input, up to its first bad line. */
export async function convertLines<Output>(
  { file, prepare = (it) => it }: Input,
  { convert, consume, width = 1, batchSize }: Conversion<Output>,
): Promise<void> {
  let done: number = 0;
  const badLine = (message: string, line: number = done + 1): CommandError =>
    new CommandError(
      printable(`${inputName(file)}, line ${line}: ${message}`),
    );
  const batches = (signal: AbortSignal): AsyncIterable<Uint8Array> =>
    lineBatches(
      prepare(inputChunks(file, batchSize ?? READ_SIZE, signal)),
      (batchSize ?? 0) * 3 / 4,
    );
  try {
    await inOrder(batches, width, convert, async (batch) => {
      await consume(batch.output, done += batch.lines);
      if (batch.failure !== undefined) throw badLine(batch.failure);
    });
  } catch (error) {
    if (error instanceof BadLine) throw badLine(error.message, error.line);
    throw error instanceof UnreadableLine ? badLine(error.message) : error;
  }
}
