// Seeded random specs that use every kind, modifier and built-in type.

import fc from "fast-check";
import { checkSpec } from "../../codegen/spec/check.ts";
import { VOCABULARY } from "../../codegen/vocabulary.ts";
import { BUILTIN_VALUES } from "./arbitraries.ts";

export { entryValues, typeValues } from "./arbitraries.ts";

const NAMES = [
  ...[
    "id",
    "name",
    "at",
    "value",
    "class",
    "first-name",
    "größe",
    "constructor",
    "start",
    "rt",
  ],
  ...["a", 'say "hi"', "注文", "aRatherLongNameForAFieldOfAKeyInARealProgram"],
];
const NUMERIC = [
  "byte",
  "short",
  "int",
  "int53",
  "uint",
  "long",
  "float",
  "double",
];

/** Checks a spec given as an object. */
export function specOf(document) {
  return checkSpec(JSON.stringify(document), {
    fileName: "keys.json",
    vocabulary: VOCABULARY,
  });
}

/** The document of a valid spec, its text and its checked layout. */
export function randomSpec(seed, entryCount = 8) {
  const draws = fc.sample(fc.noBias(fc.nat()), {
    seed,
    numRuns: entryCount * 80,
  });
  const below = (limit) => draws.pop() % limit;
  const pick = (items) => items[below(items.length)];
  const some = (make) =>
    Array.from({ length: 1 + below(4) }, (_, index) => make(index));
  const named = (make) =>
    Object.fromEntries(some((index) => [pick(NAMES), make(index)]));

  const builtins = [...BUILTIN_VALUES.keys()];
  const encodings = {};
  const hasNull = (expression) => {
    const text = expression.replace(/ desc$/, "");
    return /\?$|^urn:/.test(text) ||
      (!!encodings[text]?.type && hasNull(encodings[text].type));
  };
  const modified = (name, allowsArrays) => {
    let text = name;
    for (let round = 0; round < 2; round++) {
      if (below(4) === 0 && !hasNull(text)) text += "?";
      // After a URN, `[]` could be read as part of it.
      if (allowsArrays && below(6) === 0 && !name.startsWith("urn:")) {
        text += "[]";
      }
    }
    return below(3) === 0 ? `${text} desc` : text;
  };
  const type = () => {
    const earlier = Object.keys(encodings).slice(-4);
    if (earlier.length > 0 && below(4) === 0) {
      return modified(pick(earlier), true);
    }
    return modified(below(4) === 0 ? "string" : pick(builtins), true);
  };
  const kinds = [
    () => ({ struct: named(type) }),
    () => ({ struct: named(type) }),
    () => ({ tuple: some(type) }),
    () => ({ union: named(type) }),
    () => ({
      enum: below(2)
        ? Object.keys(named(() => 0))
        : named((index) => 600 - 150 * index),
    }),
    () => ({ type: type() }),
    () => ({
      type: modified(pick(NUMERIC), false),
      ...pick([{ min: 1 }, { max: 100 }, { min: 1, max: 100 }]),
    }),
  ];
  for (let index = 0; index < entryCount; index++) {
    // These prefixes cannot begin with one another.
    const prefix = pick([
      undefined,
      undefined,
      undefined,
      index < 90 ? index : 251 + index,
      1000 + index,
      `p${index}`,
    ]);
    encodings[`Key${index}`] = {
      ...prefix === undefined ? {} : { prefix },
      ...pick(kinds)(),
    };
  }
  const document = { namespace: "urn:example:random", encodings };
  return {
    document,
    text: JSON.stringify(document, null, 2),
    spec: specOf(document),
  };
}
