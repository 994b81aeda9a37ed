/**
 * The fields and indexes that lead from a whole value to one of its parts.
 *
 * @internal
 */
export type FieldPath = readonly (string | number)[];

/** Where and why encoding or decoding failed. */
export interface ErrorDetails extends ErrorOptions {
  /** The field at fault; by default, the whole value. */
  readonly path?: FieldPath;
  /** What was wrong, without the place; by default, the message. */
  readonly reason?: string;
}

/**
 * A value is outside its encoding's type.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { IntEncoding, structOf } from "@ordkey/ordkey";
 *
 * const Page = structOf({ number: new IntEncoding() });
 * assert.throws(() => Page.encode({ number: 1.5 }), {
 *   name: "EncodeError",
 *   path: ["number"],
 * });
 * ```
 */
export class EncodeError extends Error {
  /** The name of the class, which survives minifying. */
  override readonly name: string = "EncodeError";
  /** The field at fault; empty for the whole value. */
  readonly path: FieldPath;
  /** What was wrong, without the place. */
  readonly reason: string;

  /** Makes the error from its whole message and its parts. */
  constructor(message: string, details: ErrorDetails = {}) {
    super(message, details);
    this.path = details.path ?? [];
    this.reason = details.reason ?? message;
  }
}

/** Bytes are not a key of the encoding, or a text is not one of its values. */
export class DecodeError extends Error {
  /** The name of the class, which survives minifying. */
  override readonly name: string = "DecodeError";
  /** The field at fault; empty for the whole value. */
  readonly path: FieldPath;
  /** What was wrong, without the place. */
  readonly reason: string;
  /** The index of the byte, or of the character, at which it went wrong. */
  readonly offset: number;
  /** If it stopped a scan: the `after` with which the next scan steps over the row. */
  declare cursor?: string;

  /** Makes the error from its whole message and its parts. */
  constructor(
    message: string,
    details: ErrorDetails & { readonly offset?: number } = {},
  ) {
    super(message, details);
    this.path = details.path ?? [];
    this.reason = details.reason ?? message;
    this.offset = details.offset ?? 0;
  }
}
