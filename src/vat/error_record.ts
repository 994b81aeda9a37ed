/** Errors as plain data. Structured cloning drops their class and fields. */

import { DecodeError, EncodeError } from "../encoding/errors.ts";
import { VatStoppedError } from "./errors.ts";

export interface ErrorRecord {
  /** The nearest class that every thread knows, as a key of `CLASSES`. */
  readonly type: string;
  readonly fields: Record<string, unknown>;
  readonly enumerable: readonly string[];
}

/** The classes that every thread knows, subclasses before their bases. */
const CLASSES: Readonly<Record<string, { prototype: Error }>> = {
  DecodeError,
  EncodeError,
  VatStoppedError,
  AggregateError,
  DOMException,
  EvalError,
  RangeError,
  ReferenceError,
  SyntaxError,
  TypeError,
  URIError,
  Error,
};

/** A record of `error`, with no fields yet: they may lead back to it. */
export function emptyRecord(error: Error): ErrorRecord {
  return { type: classOf(error), fields: {}, enumerable: Object.keys(error) };
}

/** The nearest of `CLASSES` that `error` belongs to. */
function classOf(error: Error): string {
  const isInstance = (name: string): boolean =>
    Object.prototype.isPrototypeOf.call(CLASSES[name].prototype, error);
  const known: string | undefined = Object.keys(CLASSES).find(isInstance);
  if (known !== undefined) return known;
  // The classes of another realm can only be told by their names.
  for (let at: object | null = error; (at = Object.getPrototypeOf(at));) {
    const name: string = at.constructor?.name;
    if (Object.hasOwn(CLASSES, name)) return name;
  }
  return "Error";
}

/** Copies into `record` every field of `error` that can cross. */
export function fillRecord(
  record: ErrorRecord,
  error: Error,
  copy: (field: unknown) => unknown,
): void {
  const own: string[] = Object.getOwnPropertyNames(error);
  for (const key of new Set(["name", "message", "stack", ...own])) {
    try {
      record.fields[key] = copy(Reflect.get(error, key));
    } catch {
      // A socket or a callback on an error must not hide the error itself.
    }
  }
}

/** An error of the recorded class, with no fields yet. */
export function emptyError({ type, fields }: ErrorRecord): Error {
  return type === "DOMException"
    ? new DOMException(String(fields.message), String(fields.name))
    : Object.setPrototypeOf(new Error(), CLASSES[type].prototype);
}

/** Gives `error` the recorded fields. */
export function fillError(
  error: Error,
  record: ErrorRecord,
  restore: (field: unknown) => unknown,
): void {
  for (const [key, field] of Object.entries(record.fields)) {
    Object.defineProperty(error, key, {
      value: restore(field),
      enumerable: record.enumerable.includes(key),
      writable: true,
      configurable: true,
    });
  }
}
