import { FileError } from "../../codegen/files.ts";
import type { CollectionEntry } from "../../codegen/layout.ts";
import { count } from "../../codegen/spec/wording.ts";
import {
  DuplicateKeyError,
  StoreLimitError,
} from "../../src/collections/mod.ts";
import { EncodeError } from "../../src/encoding/errors.ts";
import { type Arguments, CommandError } from "../command.ts";
import { inputChunks, inputName } from "../input/input_chunks.ts";
import { type InputOptions, inputOptions } from "../input/options.ts";
import { BadLine, badRow, type RowSource } from "../input/rows.ts";
import { openSource } from "../input/source.ts";
import { stderr } from "../output.ts";
import { Progress } from "../progress.ts";
import { findNamed, openSpec } from "../spec.ts";
import {
  addressOf,
  reasonOf,
  type Row,
  type Rows,
  rowsOf,
  withStore,
} from "./session.ts";

const READ_SIZE = 64 * 1024;

/** Puts the rows of `source`, and says where it failed. */
async function putAll(
  rows: Rows,
  name: string,
  source: RowSource,
  input: string,
): Promise<number> {
  const progress: Progress = new Progress();
  /** The lines of the rows that have been handed on, and are not yet written. */
  const lines: number[] = [];
  let written: number = 0;
  async function* values(): AsyncIterable<Row> {
    for await (const batch of source) {
      for (const { value, line } of batch) {
        lines.push(line);
        yield value as Row;
      }
    }
  }
  try {
    return await rows.putMany(values(), {
      onProgress(total: number): void {
        lines.splice(0, total - written);
        written = total;
        progress.show(`Loading: ${count(total, "row")}`);
      },
    });
  } catch (thrown) {
    const error: unknown = thrown instanceof EncodeError
      ? badRow(name, lines[0], thrown, source)
      : thrown;
    const isOfRow: boolean = error instanceof DuplicateKeyError ||
      error instanceof StoreLimitError;
    const line = error instanceof BadLine ? error.line : isOfRow && lines[0];
    if (!line && written === 0 && !(error instanceof FileError)) throw error;
    const done: string = written === 1 ? "1 row was" : `${written} rows were`;
    throw new CommandError(
      `${line ? `${input}, line ${line}: ` : ""}${reasonOf(error)}\n` +
        `${done} written. Loading the file again writes none twice.`,
    );
  } finally {
    await progress.end();
  }
}

/** `ordkey load`. */
export async function load(
  { operands: [path, name, file], flags }: Arguments,
): Promise<number> {
  const options: InputOptions = inputOptions(flags);
  addressOf(flags);
  const { collections } = await openSpec(path, { writes: true });
  const collection: CollectionEntry = findNamed(
    collections,
    name,
    "collection",
    path,
  );
  const input: string = inputName(file);
  const chunks = inputChunks(file, READ_SIZE, new AbortController().signal);
  const opened = await openSource(chunks, collection, options).catch(
    (error) => {
      throw error instanceof FileError
        ? error
        : new CommandError(`${input}, line 1: ${reasonOf(error)}`);
    },
  );
  const source: RowSource = await opened.rows();
  const total: number = await withStore(
    flags,
    (store) => putAll(rowsOf(store, collection), name, source, input),
    true,
  );
  await stderr.write(
    `${stderr.paint("green", `Loaded ${count(total, "row")} into ${name}`)}\n`,
  );
  return 0;
}
