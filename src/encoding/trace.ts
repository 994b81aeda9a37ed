// Generated code does not track its field, so that success pays nothing for it.
// After a fault, the layout runs the same value again to find the place.

import { Fault } from "../wire/fault.ts";
import type { Input } from "../wire/input.ts";
import { checked } from "../wire/output.ts";
import { type Codec, referenceOf } from "./codec.ts";

/** The fault with its path, given that `codec` threw `error` at writing `value`. */
export function traceWrite<T>(
  codec: Codec<T>,
  value: T,
  error: unknown,
): unknown {
  return trace(codec, error, ({ write }) => checked(write, value));
}

/** The same for reading. `input` must be back at the value's start. */
export function traceRead<T>(
  codec: Codec<T>,
  input: Input,
  error: unknown,
): unknown {
  return trace(codec, error, ({ read }) => read(input));
}

function trace<T>(
  codec: Codec<T>,
  error: unknown,
  run: (reference: Codec<T>) => unknown,
): unknown {
  try {
    if (error instanceof Fault && codec.reference) run(referenceOf(codec));
  } catch (traced) {
    return traced;
  }
  // A getter or a converter may have changed its answer.
  return error;
}
