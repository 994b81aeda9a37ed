import type { StoreLimits } from "./store.ts";

/** A key, a value or a batch is too large for its store. Nothing was written. */
export class StoreLimitError extends RangeError {
  /** The name of this class. */
  override readonly name: string = "StoreLimitError";
  /** Which of the store's limits was passed. */
  readonly exceeded: keyof StoreLimits;
  /** The size found, as the store counts it. */
  readonly size: number;
  /** The greatest size that the store takes. */
  readonly limit: number;
  /** The key that is too long, or whose value is. A batch has none. */
  readonly key: Uint8Array | undefined;

  /** Records that `size` is above `limit`. */
  constructor(
    message: string,
    exceeded: keyof StoreLimits,
    size: number,
    limit: number,
    key?: Uint8Array,
  ) {
    super(message);
    this.exceeded = exceeded;
    this.size = size;
    this.limit = limit;
    this.key = key;
  }
}

/**
 * A write was sent, and no answer came. It is applied whole or not at all, at
 * most once, and possibly after this error. Read before you write it again.
 */
export class UnknownOutcomeError extends Error {
  /** The name of this class. */
  override readonly name: string = "UnknownOutcomeError";
}

/** The error for a write to the store `name` that ended in `cause`. */
export function unknownOutcome(
  name: string,
  cause: unknown,
): UnknownOutcomeError {
  const reason = (cause as Error | undefined)?.message ?? cause;
  return new UnknownOutcomeError(
    `Cannot tell whether ${name} applied the write: ${reason}`,
    { cause },
  );
}
