// Numbers are judged by the digits that were typed, so none is rounded unseen.

import { shifted } from "../../codegen/spec/numbers.ts";
import { parseInteger } from "../../src/encoding/text/integer.ts";
import { MAX_INTEGER_BYTES } from "../../src/wire/big_integer.ts";
import { Fault } from "../../src/wire/fault.ts";
import type { Conventions, Form } from "./form.ts";
import { numberIn } from "./number_spellings.ts";
import { describeNumber, Mark, type Scanner } from "./scanner.ts";

/** Any integer of this many digits is a safe one. */
const SAFE_DIGITS = 15;
/** No type holds a longer integer, and `BigInt` would take seconds to read one. */
const MAX_DIGITS = Math.ceil(MAX_INTEGER_BYTES * Math.log10(256));
/** Keeps a few characters, such as 1e999999999, from filling the memory. */
const MAX_EXPONENT = 1000;
const NOT_ONLY_DIGITS = /[.eE]/;
/** An integer with all its digits written out, as `12` or `12.0`. */
const WHOLE = /^(-?\d+)(?:\.0+)?$/;
const PARTS = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i;
/** How Excel saves an integer of twelve digits or more: it keeps six. */
const CUT_BY_EXCEL = /^-?\d[.,]\d{4,5}E\+(?:1[1-9]|[2-9]\d)$/;
const HEXADECIMAL = /^[+-]?0x/i;
const NAMED_FLOAT = /^\s*(?:nan|([+-]?)inf(?:inity)?)\s*$/i;

function notWanted(wanted: string, literal: string): Fault {
  return new Fault(`expected ${wanted}, got ${describeNumber(literal)}`);
}

/** Reads a bare number with `exact`, and a string as a cell. */
function reader<T>(
  wanted: string,
  exact: (literal: string) => T,
  parse: (text: string) => T,
): Pick<Form<T>, "read" | "parse"> {
  return {
    read(json: Scanner): T {
      const literal: string | undefined = json.tryNumber();
      return literal === undefined
        ? parse(json.string(wanted))
        : exact(literal);
    },
    parse,
  };
}

/** The integer that `12`, `12.0` or `1.2e1` stands for. */
function exactInteger(literal: string): bigint {
  if (literal.length > MAX_DIGITS + 1) {
    throw notWanted(`at most ${MAX_DIGITS} digits`, literal);
  }
  const [, whole, fraction = "", exponent = "0"] = PARTS.exec(literal)!;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) {
    throw notWanted(`an exponent within ±${MAX_EXPONENT}`, literal);
  }
  const shift: number = Number(exponent) - fraction.length;
  const value: bigint | undefined = shifted(BigInt(whole + fraction), shift);
  if (value === undefined) throw notWanted("an integer", literal);
  return value;
}

function safeInteger(literal: string): number {
  if (literal.length <= SAFE_DIGITS && !NOT_ONLY_DIGITS.test(literal)) {
    return Number(literal) || 0;
  }
  const value: number = Number(exactInteger(literal));
  if (Number.isSafeInteger(value)) return value;
  throw notWanted("an integer within ±(2^53 - 1)", literal);
}

function integerIn(text: string, { decimal }: Conventions): string {
  if (!CUT_BY_EXCEL.test(text)) return numberIn(text, "an integer", decimal);
  throw new Fault(
    `${text} is how a spreadsheet shortens a long integer, whose last digits ` +
      "are lost; format the column as a number with no decimals, and save again",
  );
}

/** Integers that are numbers. */
export function integerForm(conventions: Conventions): Form<number> {
  const parse = (text: string): number =>
    safeInteger(integerIn(text, conventions));
  return {
    ...reader("an integer", safeInteger, parse),
    format: String,
    number: "integer",
  };
}

/** Bigints are written as strings, which no reader of JSON rounds. */
export function bigintForm(conventions: Conventions): Form<bigint> {
  const parse = (text: string): bigint =>
    HEXADECIMAL.test(text)
      ? parseInteger(text, MAX_DIGITS)
      : exactInteger(integerIn(text, conventions));
  return {
    ...reader("an integer", exactInteger, parse),
    format: (value: bigint): string => `"${value}"`,
    number: "integer",
  };
}

/** A decimal keeps the digits that were typed, and so its scale. */
export function decimalForm({ decimal }: Conventions): Form<string> {
  const parse = (text: string): string => numberIn(text, "a decimal", decimal);
  return {
    ...reader("a decimal", String, parse),
    format: JSON.stringify,
    number: "fraction",
  };
}

/** The value that `round` finds for `literal`, unless that changes an integer. */
export function nearestFloat(
  literal: string,
  name: string,
  round: (value: number) => number = Number,
): number {
  const value: number = round(Number(literal));
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  if (Number.isFinite(value)) {
    // A big integer must be the value itself, or the digits it prints as.
    const digits: string | undefined = WHOLE.exec(literal)?.[1];
    const isKept: boolean = digits === undefined || `${value}` === digits ||
      BigInt(value) === BigInt(digits);
    if (isKept) return value;
  }
  throw notWanted(`a number that a ${name} can hold`, literal);
}

/** `float` or `double`. Values that JSON lacks or tends to lose are strings. */
export function floatForm(
  name: "float" | "double",
  { decimal }: Conventions,
): Form<number> {
  const exact = (literal: string): number =>
    nearestFloat(literal, name, name === "float" ? Math.fround : Number);
  const parse = (text: string): number => {
    const [named, sign] = NAMED_FLOAT.exec(text) ?? [];
    if (!named) return exact(numberIn(text, "a number", decimal));
    return sign === undefined ? NaN : Number(`${sign}Infinity`);
  };
  return {
    read(json: Scanner): number {
      const literal: string | undefined = json.tryNumber();
      if (literal !== undefined) return exact(literal);
      if (json.peek() === Mark.quote) return parse(json.string("a number"));
      // Python's json module writes these without quotes.
      for (const named of ["NaN", "Infinity", "-Infinity"]) {
        if (json.tryLiteral(named)) return Number(named);
      }
      throw json.unexpected("a number");
    },
    parse,
    format(value: number): string {
      if (Object.is(value, -0)) return '"-0"';
      return Number.isFinite(value) ? `${value}` : `"${value}"`;
    },
    number: "fraction",
  };
}
