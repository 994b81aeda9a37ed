// Checks on composite values, shared by generated code and the combinators.

import { expected, type Fault } from "../wire/fault.ts";

/** Throws unless `value` can be a struct or a union. */
export function checkObject(value: unknown): void {
  if (typeof value !== "object" || value === null) {
    throw expected("an object", value);
  }
}

/** Throws unless `value` is an array, of `length` elements if that is given. */
export function checkArray(value: unknown, length?: number): void {
  if (
    !Array.isArray(value) || (length !== undefined && value.length !== length)
  ) {
    throw expected(length ? `an array of length ${length}` : "an array", value);
  }
}

/** Returns `value` if it is null or lies from `min` to `max`. */
export function checkRange<T extends number | bigint | null>(
  value: T,
  min: number | bigint | undefined,
  max: number | bigint | undefined,
  offset = 0,
): T {
  if (value === null || (value >= (min ?? value) && value <= (max ?? value))) {
    return value;
  }
  const wanted = min === undefined
    ? `at most ${max}`
    : max === undefined
    ? `at least ${min}`
    : `${min} to ${max}`;
  throw expected(wanted, value, offset);
}

/** The fault for a stored `number`, read from `start` on, that no case has. */
export function unknownNumber(number: number, start: number): Fault {
  return expected("the number of a known case", number, start);
}

/** Orders values of which either may be null, which is above all others. */
export function compareNullable<T>(
  a: T | null,
  b: T | null,
  compare: (a: T, b: T) => number,
): number {
  return a === null || b === null
    ? +(a === null) - +(b === null)
    : compare(a, b);
}
