// Checks on composite values, shared by generated code and the layouts.

import { expected } from "../wire/fault.ts";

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
