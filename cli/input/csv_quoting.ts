// Quotes and backslashes that would silently change a table's rows. TSV has no
// one rule: some programs quote as CSV does, some escape, and some do neither.

import { quote } from "../../codegen/spec/wording.ts";
import { Fault } from "../../src/wire/fault.ts";
import { type CsvRecord, UNCLOSED_QUOTE } from "./csv_records.ts";
import { BadLine } from "./rows.ts";

const BREAK = /\r\n?|\n/;

const ESCAPED: Readonly<Record<string, string>> = {
  "\\": "\\",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/**
 * Throws if a stray quote has joined several rows into `record`. `tsvWidth` is
 * the header's number of cells, in a TSV file whose quoting is not known.
 */
export function checkQuotes(
  { cells, raw, line }: CsvRecord,
  tsvWidth: number | undefined,
): void {
  if (!raw.includes('"')) return;
  const long: string[] = cells.filter((cell) => BREAK.test(cell));
  if (long.length === 0) return;
  const refuse = (reason: string): BadLine =>
    new BadLine(line, `Cannot read the row: ${reason}`);
  if (!long.every((it) => raw.includes(`"${it.replaceAll('"', '""')}"`))) {
    throw refuse(UNCLOSED_QUOTE);
  }
  const lines: string[] = raw.split(BREAK).filter((it) => it !== "");
  if (lines.every((it) => it.split("\t").length === tsvWidth)) {
    throw refuse(
      `a cell in quotes takes ${lines.length} lines, each of which could be a row; pass --quoting csv or --quoting none`,
    );
  }
}

/** The text of a cell that PostgreSQL's `COPY` has escaped. */
export function unescaped(cell: string): string {
  return cell.replace(/\\(.)/gs, (_, letter) => ESCAPED[letter] ?? letter);
}

/** Whether `cell` has backslashes, all of which `COPY` could have written. */
export function seemsEscaped(cell: string): boolean {
  return cell.includes("\\") &&
    !cell.replace(/\\[\\bfnrtv]/g, "").includes("\\");
}

/** The fault for such a cell, in a file whose quoting is not known. */
export function ambiguousEscapes(cell: string): Fault {
  return new Fault(
    `the backslashes in ${
      quote(cell)
    } may be escapes; pass --quoting backslash ` +
      "for PostgreSQL's text format, or else --quoting csv or --quoting none",
  );
}
