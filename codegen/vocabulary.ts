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

/** The vocabulary of users' specs: short names, `bytes(n)`, and built-ins' URNs. */
export const VOCABULARY: Vocabulary = vocabularyOf(
  [...PRIMITIVES.keys(), ...BUILTIN_CLASSES.keys()],
  (name) =>
    primitiveCodec(name) ??
      registeredCodec(
        BUILTIN_CLASSES.has(name) ? `urn:ordkey:2026:${name}` : name,
      ),
);
