// The bodies that the spec language cannot describe. The built-ins' own specs
// name each export in kebab case: `bitSet` is the type `bit-set`.

export { ip } from "./address.ts";
export {
  booleanArray,
  byteArray,
  charArray,
  doubleArray,
  floatArray,
  intArray,
  longArray,
  shortArray,
} from "./array_codecs.ts";
export { bigint, bitSet, decimal, javaUuid, nothing } from "./scalar_codecs.ts";
