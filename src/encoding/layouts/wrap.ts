import { type Codec, referenceOf } from "../codec.ts";

/**
 * A codec that does all that `inner` does, for a rule to change parts of.
 * `apply` is that rule, to be applied again to the reference implementation.
 */
export function wrap<T>(
  inner: Codec<T>,
  apply: (inner: Codec<T>) => Codec<unknown>,
): Codec<T> {
  return {
    ...inner,
    inner,
    reference: inner.reference && (() => apply(referenceOf(inner)) as Codec<T>),
  };
}
