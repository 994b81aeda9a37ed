// Numbers are judged by the digits that were typed, so none is rounded unseen.

import { shifted } from "../../../codegen/spec/numbers.ts";
import { parseInteger } from "../../../src/encoding/text/integer.ts";
import { expected, Fault } from "../../../src/wire/fault.ts";
import type { JsonForm } from "./form.ts";
import { describeNumber, Mark, type Scanner } from "./scanner.ts";

/** Any integer of this many digits is a safe one. */
const SAFE_DIGITS = 15;
/** Keeps a few characters, such as 1e999999999, from filling the memory. */
const MAX_EXPONENT = 1000;
const NOT_PLAIN = /[.eE]/;
/** An integer with all its digits written out, as `12` or `12.0`. */
const WHOLE = /^(-?\d+)(?:\.0+)?$/;
const PARTS = /^(-?\d+)(?:\.(\d+))?(?:e(.+))?$/i;

/** The floats that JSON has no number for, or that its readers tend to lose. */
const NAMED_FLOATS: readonly string[] = ["NaN", "Infinity", "-Infinity", "-0"];

function notWanted(wanted: string, literal: string): Fault {
  return new Fault(`expected ${wanted}, got ${describeNumber(literal)}`);
}

function numberLiteral(json: Scanner, wanted: string): string {
  const literal: string | undefined = json.tryNumber();
  if (literal === undefined) throw json.unexpected(wanted);
  return literal;
}

/** The integer that `12`, `12.0` or `1.2e1` stands for. */
function exactInteger(literal: string): bigint {
  const [, whole, fraction = "", exponent = "0"] = PARTS.exec(literal)!;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) {
    throw notWanted(`an exponent within ±${MAX_EXPONENT}`, literal);
  }
  const shift: number = Number(exponent) - fraction.length;
  const value: bigint | undefined = shifted(BigInt(whole + fraction), shift);
  if (value === undefined) throw notWanted("an integer", literal);
  return value;
}

/** Integers that are numbers. */
export const integerForm: JsonForm<number> = {
  read(json: Scanner): number {
    const literal: string = numberLiteral(json, "an integer");
    if (literal.length <= SAFE_DIGITS && !NOT_PLAIN.test(literal)) {
      return Number(literal) || 0;
    }
    const value: number = Number(exactInteger(literal));
    if (Number.isSafeInteger(value)) return value;
    throw notWanted("an integer within ±(2^53 - 1)", literal);
  },
  format: String,
};

/** Bigints are written as strings, which no reader of JSON rounds. */
export const bigintForm: JsonForm<bigint> = {
  read: (json: Scanner): bigint =>
    json.peek() === Mark.quote
      ? parseInteger(json.string("an integer"), Infinity)
      : exactInteger(numberLiteral(json, "an integer")),
  format: (value: bigint): string => `"${value}"`,
};

function readNamedFloat(json: Scanner): number {
  if (json.peek() === Mark.quote) {
    const name: string = json.string("a number");
    if (NAMED_FLOATS.includes(name)) return Number(name);
    throw expected('a number, "NaN", "Infinity", "-Infinity" or "-0"', name);
  }
  // Python's json module writes these without quotes.
  for (const name of NAMED_FLOATS) {
    if (name !== "-0" && json.tryLiteral(name)) return Number(name);
  }
  throw json.unexpected("a number");
}

/** The floating-point type `name`, whose nearest value `round` finds. */
export function floatForm(
  name: string,
  round: (value: number) => number,
): JsonForm<number> {
  return {
    read(json: Scanner): number {
      const literal: string | undefined = json.tryNumber();
      if (literal === undefined) return readNamedFloat(json);
      const value: number = round(Number(literal));
      if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
      // A big integer must be the value itself, or the digits it prints as.
      const digits: string | undefined = WHOLE.exec(literal)?.[1];
      const isKept: boolean = Number.isFinite(value) &&
        (digits === undefined || `${value}` === digits ||
          BigInt(value) === BigInt(digits));
      if (isKept) return value;
      throw notWanted(`a number that a ${name} can hold`, literal);
    },
    format(value: number): string {
      if (Object.is(value, -0)) return '"-0"';
      return Number.isFinite(value) ? `${value}` : `"${value}"`;
    },
  };
}
