// The built-in types that users' specs may name.

import { DefaultEncodingRegistry } from "../src/builtins/default_registry.ts";
import type { Codec } from "../src/encoding/codec.ts";
import { codecOf } from "../src/encoding/encoding.ts";
import { EncodingId } from "../src/encoding/encoding_id.ts";
import type { Vocabulary } from "./layout.ts";
import {
  BUILTIN_CLASSES,
  primitiveCodec,
  PRIMITIVES,
  vocabularyOf,
} from "./primitives.ts";

let registry: DefaultEncodingRegistry | undefined;

function registeredCodec(urn: string): Codec<unknown> | undefined {
  let id: EncodingId;
  try {
    id = new EncodingId(urn);
  } catch {
    return undefined; // The checker reports it as an unknown type.
  }
  registry ??= new DefaultEncodingRegistry();
  const encoding = registry.getEncoding(id);
  return encoding && codecOf(encoding);
}

/** The codec of a short name, of `bytes(n)`, or of a built-in's URN. */
export function builtinCodec(name: string): Codec<unknown> | undefined {
  return primitiveCodec(name) ??
    registeredCodec(
      BUILTIN_CLASSES.has(name) ? `urn:ordkey:2026:${name}` : name,
    );
}

/** The vocabulary of users' specs. */
export const VOCABULARY: Vocabulary = vocabularyOf(
  [...PRIMITIVES.keys(), ...BUILTIN_CLASSES.keys()],
  builtinCodec,
);
