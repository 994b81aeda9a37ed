// What every reader of rows is given, and what it gives.

import type { Member, Type } from "../../codegen/layout.ts";
import { EncodeError } from "../../src/encoding/errors.ts";
import { encodeError } from "../../src/encoding/report.ts";

/** What a file's rows are read as. */
export interface RowType {
  /** The entry or the collection. */
  readonly name: string;
  /** A struct's or a collection's fields. Only these can come from a table. */
  readonly fields?: readonly Member[];
  /** The type of any other entry. */
  readonly type?: Type;
}

/** A row, for its codec to check, and where it starts. */
export interface SourceRow {
  readonly value: unknown;
  readonly line: number;
}

/** A file's rows. Where one is bad, those before it come first. */
export interface RowSource extends AsyncIterable<readonly SourceRow[]> {
  /** The file's own name for a field, if it has a header. */
  columnOf?(field: unknown): string | undefined;
}

/** A line of the input is bad. The message is the cause alone. */
export class BadLine extends Error {
  override readonly name: string = "BadLine";
  readonly line: number;

  constructor(line: number, message: string) {
    super(message);
    this.line = line;
  }
}

/** The error for a row of `name` that failed with `fault`, which is thrown on if it is a bug. */
export function badRow(
  name: string,
  line: number,
  fault: unknown,
  source?: RowSource,
): BadLine {
  const error: unknown = encodeError(name, fault);
  if (!(error instanceof EncodeError)) throw error;
  const column: string | undefined = source?.columnOf?.(error.path[0]);
  return new BadLine(
    line,
    error.message + (column ? ` (in the column ${column})` : ""),
  );
}

/** The number of line breaks in `text`. */
export function breaksIn(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
