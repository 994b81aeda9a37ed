// Finds a table's delimiter and header, and the field of each column.

import { oneOf, quote } from "../../codegen/spec/wording.ts";
import { absentValue, FieldFinder, type FieldForm } from "../values/fields.ts";
import { type CsvRecord, sampleRecords, type Syntax } from "./csv_records.ts";
import type { InputOptions } from "./options.ts";
import { BadLine } from "./rows.ts";

const DELIMITERS: readonly string[] = [",", "\t", ";", "|"];
/** The header is among the first records, below any title. */
const MAX_TITLE_RECORDS = 50;

/** Where a table's header is, and how its cells are parted. */
export interface Dialect {
  readonly syntax: Syntax;
  /** How many records come before the header. */
  readonly skipped: number;
}

/** A header such as `a, b, c` shows that the blank belongs to the delimiter. */
function spellingsOf(delimiter: string, [, ...later]: string[]): string[] {
  return later.length > 0 && later.every((cell) => cell.startsWith(" "))
    ? [`${delimiter} `, delimiter]
    : [delimiter];
}

/** The first record of `sample` that names the most fields, under any delimiter. */
export function findHeader(
  name: string,
  fields: readonly FieldForm[],
  sample: string,
  { format, quoting = "csv" }: InputOptions,
): Dialect {
  const finder: FieldFinder = new FieldFinder(fields);
  let best: Dialect | undefined;
  let most: number = 0;
  const isTsv: boolean = format === "tsv" || quoting === "backslash";
  for (const delimiter of isTsv ? ["\t"] : DELIMITERS) {
    const syntax: Syntax = {
      delimiter: [delimiter],
      quote: quoting === "csv" && '"',
    };
    sampleRecords(sample, syntax, MAX_TITLE_RECORDS).forEach(
      (cells, skipped) => {
        const named = new Set(cells.map((cell) => finder.find(cell)));
        named.delete(undefined);
        if (named.size > most) {
          const spellings: string[] = spellingsOf(delimiter, cells);
          best = { syntax: { ...syntax, delimiter: spellings }, skipped };
          most = named.size;
        }
      },
    );
  }
  if (best) return best;
  if (/^[ \t]*(\[\s*)?\{\s*"/m.test(sample) && !format) {
    throw new BadLine(
      1,
      `Cannot read ${name}: other text, such as a comment, comes before the JSON; remove it`,
    );
  }
  const names: string = oneOf(fields.slice(0, 8).map((field) => field.name));
  throw new BadLine(
    1,
    `Cannot read ${name}: the input is not JSON, and has no header with a column such as ${names}`,
  );
}

/** For each column, the index of its field; nothing for one that is dropped or has no name. */
export function columnsOf(
  name: string,
  fields: readonly FieldForm[],
  { cells, line }: CsvRecord,
  { ignoreExtra }: InputOptions,
): (number | undefined)[] {
  const finder: FieldFinder = new FieldFinder(fields);
  const refuse = (reason: string): never => {
    throw new BadLine(line, `Cannot read ${name}: ${reason}`);
  };
  const headings: Map<number, string> = new Map();
  const columns = cells.map((cell) => {
    const index: number | undefined = finder.find(cell);
    if (index === undefined) {
      if (ignoreExtra || cell.trim() === "") return undefined;
      return refuse(
        `the column ${quote(cell)} names no field${finder.advice(cell)}`,
      );
    }
    if (headings.has(index)) {
      refuse(
        `the columns ${quote(headings.get(index)!)} and ${
          quote(cell)
        } name one field`,
      );
    }
    headings.set(index, cell);
    return index;
  });
  const missing = fields.find((it, at) =>
    !headings.has(at) && absentValue(it) === undefined
  );
  if (missing) {
    refuse(`the header has no column for the field ${quote(missing.name)}`);
  }
  return columns;
}
