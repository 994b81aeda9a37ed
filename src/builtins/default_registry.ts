import { MAX_FIXED_BYTES } from "../encoding/binary_codecs.ts";
import { fixedBytes } from "../encoding/combinators.ts";
import type { Encoding } from "../encoding/encoding.ts";
import { EncodingId } from "../encoding/encoding_id.ts";
import { SimpleEncodingRegistry } from "../encoding/registry.ts";
import type {
  AliasPrefix,
  BuiltinName,
  BuiltinValue,
} from "./builtin_value.ts";
import { register as registerPermazen } from "./permazen.generated.ts";
import { register as registerTypes } from "./types.generated.ts";

const ALIAS_PREFIX: AliasPrefix = "urn:fdc:permazen.io:2020:";
const ALIAS = /^\w(?:[\w-]*\w)?(?:\[\])*$/;
const FIXED_BYTES = /^urn:ordkey:2026:bytes\(([1-9]\d*)\)$/;

/**
 * A registry that starts with every built-in encoding. An alias is a word, such
 * as `int` or `String[]`, and stands for the id that Permazen gives it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { DefaultEncodingRegistry } from "@ordkey/ordkey";
 *
 * const registry = new DefaultEncodingRegistry();
 * const names = registry.getEncoding("String[]");
 * assert.equal(names.toString(["a", null]), '[ "a", null ]');
 * assert.equal(`${names.id}`, "urn:fdc:permazen.io:2020:String[]");
 * ```
 */
export class DefaultEncodingRegistry extends SimpleEncodingRegistry {
  /** Makes a registry of its own: what is added to it, no other sees. */
  constructor() {
    super();
    registerTypes(this);
    registerPermazen(this);
  }

  /** A built-in encoding, or an array of one, with the type of its values. */
  override getEncoding<Name extends BuiltinName>(
    idOrAlias: Name,
  ): Encoding<BuiltinValue<Name>>;
  /** The encoding, or undefined. Throws if the text is neither an id nor an alias. */
  override getEncoding(
    idOrAlias: EncodingId | string,
  ): Encoding<unknown> | undefined;
  override getEncoding(
    idOrAlias: EncodingId | string,
  ): Encoding<unknown> | undefined {
    const known = super.getEncoding(idOrAlias);
    if (known) return known;
    const size = Number(FIXED_BYTES.exec(`${idOrAlias}`)?.[1]);
    return size <= MAX_FIXED_BYTES ? fixedBytes(size) : undefined;
  }

  /** Permazen's id for a word, registered or not. Any other text must be an id. */
  override idForAlias(alias: string): EncodingId {
    const isAlias = typeof alias === "string" && ALIAS.test(alias);
    return new EncodingId(isAlias ? ALIAS_PREFIX + alias : alias);
  }

  /** The word that stands for one of Permazen's ids; any other id is its own alias. */
  override aliasForId(id: EncodingId | string): string {
    const text = super.aliasForId(id);
    const alias = text.slice(ALIAS_PREFIX.length);
    return text.startsWith(ALIAS_PREFIX) && ALIAS.test(alias) ? alias : text;
  }
}
