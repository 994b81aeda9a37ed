// The records of a CSV or TSV file, each with its line.

import { type CsvError, type Options, Parser } from "csv-parse";
import { parse } from "csv-parse/sync";
import { BadLine, breaksIn } from "./rows.ts";

/** One record, of one line or several. */
export interface CsvRecord {
  readonly cells: string[];
  /** Its text, with its quotes. */
  readonly raw: string;
  readonly line: number;
}

/** How cells are parted and quoted. */
export interface Syntax {
  /** Its spellings, the longest first. */
  readonly delimiter: string[];
  readonly quote: '"' | false;
}

/** The reason to refuse a row with a stray quote. */
export const UNCLOSED_QUOTE =
  "a quote is not closed; if quotes are plain text in this file, pass --quoting none";

const MAX_RECORD_MIB = 16;

const OPTIONS: Options = {
  record_delimiter: ["\r\n", "\n", "\r"],
  relax_column_count: true,
  // An inch mark within a cell, as in 5" disk, is text.
  relax_quotes: true,
  max_record_size: MAX_RECORD_MIB * 2 ** 20,
};

/** The first records of `text`, whose end may be cut short. */
export function sampleRecords(
  text: string,
  syntax: Syntax,
  count: number,
): string[][] {
  return parse(text, {
    ...OPTIONS,
    ...syntax,
    to: count,
    skip_records_with_error: true,
  });
}

/** Which cells of a record were in quotes. */
export function quotedCells(
  { raw }: CsvRecord,
  syntax: Syntax,
): boolean[] {
  const cast = (_: string, { quoting }: { quoting: boolean }): boolean =>
    quoting;
  return parse(raw, { ...OPTIONS, ...syntax, cast })[0] as unknown as boolean[];
}

function reasonOf({ code, message }: CsvError): string {
  if (code === "CSV_QUOTE_NOT_CLOSED") return UNCLOSED_QUOTE;
  return code === "CSV_MAX_RECORD_SIZE"
    ? `it is longer than the limit of ${MAX_RECORD_MIB} MiB; a quote may not be closed`
    : message;
}

/** The records of `texts`, in batches. */
export async function* csvRecords(
  texts: AsyncIterable<string>,
  syntax: Syntax,
): AsyncGenerator<CsvRecord[]> {
  let records: CsvRecord[] = [];
  let line: number = 1;
  const parser: Parser = new Parser({ ...OPTIONS, ...syntax, raw: true });
  // A stream that fails drops what it has buffered, so records are taken as they are pushed.
  parser.push = (parsed: { record: string[]; raw: string } | null): boolean => {
    if (!parsed) return true;
    records.push({ cells: parsed.record, raw: parsed.raw, line });
    line += breaksIn(parsed.raw);
    return true;
  };
  parser.on("error", () => {});
  async function* after(
    step: (done: (error?: unknown) => void) => void,
  ): AsyncGenerator<CsvRecord[]> {
    const error: unknown = await new Promise(step);
    yield records;
    records = [];
    if (error) {
      throw new BadLine(
        line,
        `Cannot read the row: ${reasonOf(error as CsvError)}`,
      );
    }
  }
  for await (const text of texts) {
    yield* after((done) => parser.write(text, done));
  }
  yield* after((done) => parser.end(done));
}
