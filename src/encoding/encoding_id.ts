import { cannotUse } from "../wire/fault.ts";

/** The most array dimensions that an id can have, as in Java. */
export const MAX_DIMENSIONS = 255;

// RFC 8141's assigned name, with a lower-case NID, and then the dimensions.
const ID =
  /^urn:[a-z\d][a-z\d-]{0,30}[a-z\d]:(?!\/|.*%(?![\da-fA-F]{2}))[\w.~!$&'()*+,;=:@/%-]+((?:\[\]){0,255})$/;

/**
 * The lasting name of an encoding: a URN, then a `[]` for each array dimension.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { EncodingId } from "@ordkey/ordkey";
 *
 * const id = new EncodingId("urn:example:shop:OrderKey[]");
 * assert.equal(id.arrayDimensions, 1);
 * assert.ok(id.getElementId().equals("urn:example:shop:OrderKey"));
 * ```
 */
export class EncodingId {
  /** The id as text. */
  readonly id: string;
  /** How many `[]` it ends with. */
  readonly arrayDimensions: number;

  /** Checks `id`, and throws a `TypeError` if it is not well formed. */
  constructor(id: EncodingId | string) {
    this.id = id instanceof EncodingId ? id.id : id;
    const match = typeof this.id === "string" && ID.exec(this.id);
    if (!match) {
      throw cannotUse(
        id,
        `an encoding id: expected a URN such as "urn:example:Key", then at most ${MAX_DIMENSIONS} "[]"`,
      );
    }
    this.arrayDimensions = match[1].length / 2;
    Object.freeze(this);
  }

  /** The id of an array of this. */
  getArrayId(): EncodingId {
    return new EncodingId(this.id + "[]");
  }

  /** The id of this array's elements. */
  getElementId(): EncodingId {
    if (this.arrayDimensions === 0) {
      throw new TypeError(
        `Cannot get the element id of ${this}: it is no array`,
      );
    }
    return new EncodingId(this.id.slice(0, -2));
  }

  /** Whether `other` is the same id. */
  equals(other: EncodingId | string | null): boolean {
    return this.id === `${other}`;
  }

  /** The id as text. */
  toString(): string {
    return this.id;
  }
}
