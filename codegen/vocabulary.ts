import type { Codec } from "../src/encoding/codec.ts";
import type { Vocabulary } from "./layout.ts";
import { primitiveCodec, PRIMITIVES, vocabularyOf } from "./primitives.ts";

/** The codec of any built-in type that users' specs may name. */
export function builtinCodec(name: string): Codec<unknown> | undefined {
  return primitiveCodec(name);
}

/** The built-in types that users' specs may name. */
export const VOCABULARY: Vocabulary = vocabularyOf(
  [...PRIMITIVES.keys()],
  builtinCodec,
);
