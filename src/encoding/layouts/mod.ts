// The rules of the format, one in each file. Specs, combinators and generated
// files all build their codecs from these.

export { arrayCodec } from "./array.ts";
export { boundedCodec } from "./bounded.ts";
export { enumCodec, unionCodec } from "./choice.ts";
export { convertedCodec } from "./converted.ts";
export { descendingCodec } from "./descending.ts";
export { nullableCodec } from "./nullable.ts";
export { prefixBytes, prefixedCodec } from "./prefixed.ts";
export { structCodec, tupleCodec } from "./sequence.ts";
