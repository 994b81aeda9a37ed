/** Errors as plain data. Structured cloning drops their class and fields. */

import { DecodeError, EncodeError } from "../encoding/errors.ts";
import { VatStoppedError } from "./errors.ts";

export interface ErrorRecord {
  /** The nearest class that every thread knows, as a key of `CLASSES`. */
  readonly type: string;
  readonly fields: Record<string, unknown>;
  readonly enumerable: readonly string[];
}

/** Subclasses come before their bases. */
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
  const type: string =
    Object.keys(CLASSES).find((name: string) =>
      Object.prototype.isPrototypeOf.call(CLASSES[name].prototype, error)
    ) ?? "Error";
  return { type, fields: {}, enumerable: Object.keys(error) };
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
