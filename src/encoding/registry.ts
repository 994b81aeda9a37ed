import { describe } from "../wire/fault.ts";
import { codecOf, Encoding } from "./encoding.ts";
import { EncodingId } from "./encoding_id.ts";
import { arrayCodec, nullableCodec } from "./layouts/mod.ts";

/** Finds encodings by id, by alias and by value type. */
export interface EncodingRegistry {
  /** The encoding, or undefined. Arrays of known encodings are made on demand. */
  getEncoding(idOrAlias: EncodingId | string): Encoding<unknown> | undefined;
  /** The registered encodings whose `valueType` is this. */
  getEncodings(valueType: string): Encoding<unknown>[];
  /** The one encoding of this `valueType`; else it throws, listing the candidates. */
  getEncodingForType(valueType: string): Encoding<unknown>;
  /** The id that `alias` stands for. Any text but an alias must be an id itself. */
  idForAlias(alias: string): EncodingId;
  /** The alias of `id`; an id with no alias is its own. */
  aliasForId(id: EncodingId | string): string;
  /** Registers `encoding`, and says whether it was new. Refuses a different one under its id. */
  add(encoding: Encoding<unknown>): boolean;
}

/** Permazen lays these out in ways of their own, so they are never made on demand. */
const PRIMITIVE_ARRAY =
  /^urn:fdc:permazen\.io:2020:(boolean|byte|char|short|int|long|float|double)\[\]$/;

/**
 * A registry that starts empty and has no aliases.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { enumOf, SimpleEncodingRegistry } from "@ordkey/ordkey";
 *
 * const registry = new SimpleEncodingRegistry();
 * registry.add(enumOf(["open", "paid"]).withEncodingId("urn:example:Status"));
 * const statuses = registry.getEncoding("urn:example:Status[]");
 * assert.equal(statuses?.toString(["paid"]), '[ "paid" ]');
 * ```
 */
export class SimpleEncodingRegistry implements EncodingRegistry {
  readonly #registered = new Map<string, Encoding<unknown>>();
  readonly #arrays = new Map<string, Encoding<unknown>>();

  /** Registers `encoding`, and says whether it was new. Refuses a different one under its id. */
  add(encoding: Encoding<unknown>): boolean {
    codecOf(encoding);
    const { id } = encoding;
    if (!id) {
      throw new TypeError(
        "Cannot register an anonymous encoding: use withEncodingId",
      );
    }
    const known = this.getEncoding(id);
    if (known && !known.equals(encoding)) {
      throw new TypeError(
        `Cannot register ${id}: a different encoding has that id`,
      );
    }
    if (this.#registered.has(id.id)) return false;
    this.#registered.set(id.id, encoding);
    return true;
  }

  /** The encoding, or undefined. Throws if the text is neither an id nor an alias. */
  getEncoding(idOrAlias: EncodingId | string): Encoding<unknown> | undefined {
    return this.#find(
      idOrAlias instanceof EncodingId ? idOrAlias : this.idForAlias(idOrAlias),
    );
  }

  #find(id: EncodingId): Encoding<unknown> | undefined {
    const known = this.#registered.get(id.id) ?? this.#arrays.get(id.id);
    if (known || id.arrayDimensions === 0 || PRIMITIVE_ARRAY.test(id.id)) {
      return known;
    }
    const element = this.getEncoding(id.getElementId());
    if (!element) return undefined;
    const array = new Encoding<unknown>(
      id,
      nullableCodec(arrayCodec(codecOf(element))),
    );
    this.#arrays.set(id.id, array);
    return array;
  }

  /** The registered encodings whose `valueType` is this. */
  getEncodings(valueType: string): Encoding<unknown>[] {
    if (typeof valueType !== "string") {
      throw new TypeError(
        `Cannot look up ${describe(valueType)}: expected a value type's name`,
      );
    }
    return [...this.#registered.values()].filter((each) =>
      each.valueType === valueType
    );
  }

  /** The one encoding of this `valueType`; else it throws, listing the candidates. */
  getEncodingForType(valueType: string): Encoding<unknown> {
    const found = this.getEncodings(valueType);
    if (found.length === 1) return found[0];
    const known = new Set(
      [...this.#registered.values()].map((each) => each.valueType),
    );
    const reason = found.length === 0
      ? `it is unknown; the value types are ${
        [...known].sort().join(", ") || "none"
      }`
      : `it is ambiguous; choose among ${
        found.map((each) => this.aliasForId(each.id!)).join(", ")
      }`;
    throw new TypeError(
      `Cannot find the encoding of value type ${
        JSON.stringify(valueType)
      }: ${reason}`,
    );
  }

  /** Here, `alias` must be an id. */
  idForAlias(alias: string): EncodingId {
    return new EncodingId(alias);
  }

  /** Here, the id's own text. */
  aliasForId(id: EncodingId | string): string {
    return new EncodingId(id).id;
  }
}
