// The built-in types that users' specs may name.

import type { Vocabulary } from "./layout.ts";
import { BUILTIN_CLASSES, PRIMITIVES, vocabularyOf } from "./primitives.ts";
import { builtinCodec, typeEncoding } from "./reference.ts";

/** The vocabulary of users' specs. */
export const VOCABULARY: Vocabulary = {
  ...vocabularyOf(
    [...PRIMITIVES.keys(), ...BUILTIN_CLASSES.keys()],
    builtinCodec,
  ),
  encodingOf: typeEncoding,
};
