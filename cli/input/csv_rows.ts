// The rows of a CSV or TSV file. The spec says what each cell is.

import { count, quote } from "../../codegen/spec/wording.ts";
import { Fault, within } from "../../src/wire/fault.ts";
import { absentValue, type FieldForm } from "../values/fields.ts";
import type { DecimalMark } from "../values/form.ts";
import { ambiguousNumber, readingOf } from "../values/number_spellings.ts";
import { Forms } from "../values/type_form.ts";
import { columnsOf, findHeader } from "./csv_header.ts";
import {
  ambiguousEscapes,
  checkQuotes,
  seemsEscaped,
  unescaped,
} from "./csv_quoting.ts";
import {
  type CsvRecord,
  csvRecords,
  quotedCells,
  type Syntax,
} from "./csv_records.ts";
import type { InputOptions } from "./options.ts";
import {
  BadLine,
  badRow,
  type RowSource,
  type RowType,
  type SourceRow,
} from "./rows.ts";

/** How much text may wait for a later number to show what `1,234` means. */
const MAX_HELD_SIZE = 16 * 2 ** 20;

function isBlank(cell: string): boolean {
  return cell.trim() === "";
}

/** Few programs write the integer 25 as `25.000`, and many write 25000 so. */
function mayBeThousands(field: FieldForm | undefined, cell: string): boolean {
  return field?.form.number === "integer" && cell.includes(".") &&
    !!readingOf(cell, ".") && !!readingOf(cell, ",");
}

export class CsvRows implements RowSource {
  readonly #type: Required<Omit<RowType, "type">>;
  readonly #sample: string;
  readonly #texts: AsyncIterable<string>;
  #options: InputOptions;
  #fields: readonly FieldForm[];
  #syntax: Syntax = { delimiter: [], quote: false };
  #header: readonly string[] = [];
  #columns: readonly (number | undefined)[] = [];
  /** What a row has where the file has no column. */
  #blank: Record<string, unknown> = {};
  /** In a file that quotes every cell, `""` says no more than an empty one. */
  #quotesAll: boolean = false;
  /** The records from the first with a number that either decimal mark would explain. */
  #held: CsvRecord[] = [];
  #heldSize: number = 0;

  /** `sample` is how `texts` begin. */
  constructor(
    type: RowType,
    options: InputOptions,
    sample: string,
    texts: AsyncIterable<string>,
  ) {
    this.#type = { name: type.name, fields: type.fields! };
    this.#options = options;
    this.#sample = sample;
    this.#texts = texts;
    this.#fields = new Forms(options).ofMembers(this.#type.fields);
  }

  columnOf(field: unknown): string | undefined {
    const at: number = this.#columns.indexOf(
      this.#fields.findIndex((it) => it.name === field),
    );
    return at < 0 ? undefined : quote(this.#header[at]);
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<SourceRow[]> {
    const dialect = findHeader(
      this.#type.name,
      this.#fields,
      this.#sample,
      this.#options,
    );
    let { skipped } = dialect;
    this.#syntax = dialect.syntax;
    try {
      for await (const records of csvRecords(this.#texts, this.#syntax)) {
        const ready: CsvRecord[] = [];
        for (const record of records) {
          if (skipped === 0) this.#takeHeader(record);
          if (skipped-- < 0 && !record.cells.every(isBlank)) {
            this.#admit(record, ready);
          }
        }
        yield* this.#rowsOf(ready);
      }
    } catch (error) {
      if (error instanceof BadLine && error.line > this.#held[0]?.line) {
        yield* this.#rowsOf(this.#held.splice(0));
      }
      throw error;
    }
    yield* this.#rowsOf(this.#held);
  }

  #takeHeader(record: CsvRecord): void {
    this.#header = record.cells;
    this.#columns = columnsOf(
      this.#type.name,
      this.#fields,
      record,
      this.#options,
    );
    const live = this.#fields.filter(({ retired }) => !retired);
    this.#blank = Object.fromEntries(
      live.map((it) => [it.name, absentValue(it)]),
    );
    this.#quotesAll = quotedCells(record, this.#syntax).every(Boolean);
  }

  get #isTsv(): boolean {
    return this.#syntax.delimiter.includes("\t");
  }

  /** Adds `record` to `ready`, unless it must wait for the decimal mark to be known. */
  #admit(record: CsvRecord, ready: CsvRecord[]): void {
    const marks = this.#options.decimal ? [] : this.#marksIn(record);
    const mark: DecimalMark | undefined = marks.find((it) => it !== undefined);
    if (this.#held.length === 0 && marks.length === 0) {
      return void ready.push(record);
    }
    this.#held.push(record);
    if (!mark && (this.#heldSize += record.raw.length) <= MAX_HELD_SIZE) return;
    // With no sign of a comma so far, a point is a decimal one from here on.
    const decimal = mark ??
      (this.#held.some((it) => this.#hintsAtComma(it)) ? undefined : ".");
    this.#options = { ...this.#options, decimal };
    this.#fields = new Forms(this.#options).ofMembers(this.#type.fields);
    for (const held of this.#held.splice(0)) ready.push(held);
  }

  #numbersIn({ cells }: CsvRecord): string[] {
    return cells.filter((cell, at) =>
      this.#fields[this.#columns[at]!]?.form.number && /[.,]/.test(cell)
    );
  }

  #hintsAtComma(record: CsvRecord): boolean {
    return this.#numbersIn(record).some((cell) => cell.includes(",")) ||
      record.cells.some((cell, at) =>
        mayBeThousands(this.#fields[this.#columns[at]!], cell)
      );
  }

  /** For each number with a point or a comma: the only mark that explains it, if just one does. */
  #marksIn(record: CsvRecord): (DecimalMark | undefined)[] {
    return this.#numbersIn(record).flatMap((cell) => {
      const marks = ([".", ","] as const).filter((mark) =>
        readingOf(cell, mark)
      );
      return marks.length === 2 ? [undefined] : marks;
    });
  }

  *#rowsOf(records: readonly CsvRecord[]): Iterable<SourceRow[]> {
    const rows: SourceRow[] = [];
    try {
      for (const record of records) {
        rows.push({ value: this.#rowOf(record), line: record.line });
      }
    } finally {
      yield rows;
    }
  }

  #rowOf(record: CsvRecord): Record<string, unknown> {
    const { cells, line } = record;
    const row: Record<string, unknown> = { ...this.#blank };
    const isUnsure: boolean = this.#isTsv && !this.#options.quoting;
    checkQuotes(record, isUnsure ? this.#header.length : undefined);
    this.#checkShape(record);
    for (let at: number = 0; at < cells.length; at++) {
      const field: FieldForm | undefined = this.#fields[this.#columns[at]!];
      try {
        if (field) row[field.name] = this.#valueOf(field, record, at);
      } catch (fault) {
        throw badRow(this.#type.name, line, within(fault, field!.name), this);
      }
    }
    return row;
  }

  #checkShape({ cells, line }: CsvRecord): void {
    const header: readonly string[] = this.#header;
    const unnamed: number = cells.findIndex((cell, at) =>
      this.#columns[at] === undefined && !isBlank(cell) &&
      (at >= header.length || !this.#options.ignoreExtra)
    );
    const isShort: boolean = cells.length < header.length &&
      !header.slice(cells.length).every(isBlank);
    if (unnamed < 0 && !isShort) return;
    const reason: string = unnamed >= 0 && unnamed < header.length
      ? `its column ${unnamed + 1} has no name; to drop it, pass --ignore-extra`
      : `it has ${
        count(cells.length, "cell")
      }, and the header has ${header.length}`;
    throw new BadLine(line, `Cannot read the row: ${reason}`);
  }

  #valueOf(field: FieldForm, record: CsvRecord, at: number): unknown {
    const { form } = field;
    const cell: string = record.cells[at];
    const { quoting, decimal } = this.#options;
    if (cell === "\\N" && form.isNullable && this.#isTsv) return null;
    if (!decimal && mayBeThousands(field, cell)) throw ambiguousNumber(cell);
    if (quoting === "backslash") {
      if (cell === "\\N") throw new Fault("the cell is null");
      if (form.hasEmpty || cell !== "") return form.parse(unescaped(cell));
    } else if (
      !quoting && this.#isTsv && seemsEscaped(cell) &&
      !quotedCells(record, this.#syntax)[at]
    ) {
      throw ambiguousEscapes(cell);
    }
    if (form.hasEmpty ? cell !== "" : !isBlank(cell)) return form.parse(cell);
    // As PostgreSQL and SQLite write them: nothing is null, and "" is an empty text.
    const isText = form.hasEmpty && (!form.isNullable ||
      (!this.#quotesAll && record.raw.includes('""') &&
        quotedCells(record, this.#syntax)[at]));
    if (isText) return form.parse("");
    if (form.isNullable) return null;
    if (field.default) return field.default.value;
    throw new Fault("the cell is empty");
  }
}
