import type { Scanner } from "./scanner.ts";

/** How the values of one type are written in files, with nothing lost. */
export interface Form<T = unknown> {
  /** Reads one JSON value, for the type's codec to check. Throws a `Fault`. */
  read(json: Scanner): T;
  /** Reads the text of a table's cell, likewise. */
  parse(text: string): T;
  /** The compact JSON of a decoded value. */
  format(value: T): string;
  /** Whether null is a value. */
  readonly isNullable?: boolean;
  /** Whether the empty text is a value, as it is of strings and bytes. */
  readonly hasEmpty?: boolean;
  /** Whether JSON's `""` is a value, though an empty cell is none. */
  readonly takesEmptyString?: boolean;
  /** Which kind of number the values are, if any. */
  readonly number?: "integer" | "fraction";
}

/** What separates a number's whole part from its fraction. */
export type DecimalMark = "." | ",";

/** What the user has said of an input, where its text does not tell. */
export interface Conventions {
  /** The zone of times that have none: a name, or an offset as `+01:00`. */
  readonly zone?: string;
  /** Whether `01/02/2026` opens with the day or the month. */
  readonly dateOrder?: "dmy" | "mdy";
  readonly decimal?: DecimalMark;
  /** Whether columns and properties that name no field are dropped. */
  readonly ignoreExtra?: boolean;
}
