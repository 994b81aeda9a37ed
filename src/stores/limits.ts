import { isBytes } from "../bytes/view.ts";
import { describe } from "../wire/fault.ts";
import type { Change, StoreLimits } from "./store.ts";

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

  /** Records that `size` is above `limit`. */
  constructor(
    message: string,
    exceeded: keyof StoreLimits,
    size: number,
    limit: number,
  ) {
    super(message);
    this.exceeded = exceeded;
    this.size = size;
    this.limit = limit;
  }
}

/** How one store measures what it is given. */
export interface Rules {
  /** What messages call the store. */
  readonly name: string;
  readonly limits: StoreLimits;
  /** What a key counts towards `keyBytes`. */
  keySize(key: Uint8Array): number;
  /** What a change counts towards `batchKeyBytes` and `batchBytes`. */
  changeSizes(keySize: number, value: Uint8Array | null): [number, number];
}

/** The rules of a store that has only `limits`, and counts plain bytes. */
export function rulesOf(name: string, limits: Partial<StoreLimits>): Rules {
  return {
    name,
    limits: Object.freeze({
      keyBytes: Infinity,
      valueBytes: Infinity,
      batchChanges: Infinity,
      batchKeyBytes: Infinity,
      batchBytes: Infinity,
      ...limits,
    }),
    keySize: (key) => key.length,
    changeSizes: (keySize, value) => [keySize, keySize + (value?.length ?? 0)],
  };
}

function refusal(rules: Rules, reason: string, change?: number): string {
  const place = change === undefined ? "" : ` (change ${change} of the batch)`;
  return `Cannot use ${rules.name}: ${reason}${place}`;
}

const FINDINGS: Record<
  Exclude<keyof StoreLimits, "batchChecks">,
  [string, string]
> = {
  keyBytes: ["the key takes", "bytes"],
  valueBytes: ["the value takes", "bytes"],
  batchChanges: ["the batch has", "changes"],
  batchKeyBytes: ["the keys of the batch take", "bytes"],
  batchBytes: ["the batch takes", "bytes"],
};

function checkSize(
  rules: Rules,
  kind: keyof typeof FINDINGS,
  size: number,
  change?: number,
): void {
  const limit = rules.limits[kind];
  if (size <= limit) return;
  const [subject, unit] = FINDINGS[kind];
  const reason = `${subject} ${size} ${unit}, and the limit is ${limit}`;
  throw new StoreLimitError(refusal(rules, reason, change), kind, size, limit);
}

/** Throws unless the store can hold `key`. Returns its size. */
export function checkKey(rules: Rules, key: unknown, change?: number): number {
  if (!isBytes(key)) {
    const reason = `expected a Uint8Array as the key, got ${describe(key)}`;
    throw new TypeError(refusal(rules, reason, change));
  }
  // LMDB and etcd have no empty key, so no store does.
  if (key.length === 0) {
    throw new RangeError(refusal(rules, "the key is empty", change));
  }
  const size = rules.keySize(key);
  checkSize(rules, "keyBytes", size, change);
  return size;
}

/** Throws unless the store can take all of `changes` in one write. */
export function checkChanges(rules: Rules, changes: readonly Change[]): void {
  if (!Array.isArray(changes)) {
    const reason = `expected an array of changes, got ${describe(changes)}`;
    throw new TypeError(refusal(rules, reason));
  }
  checkSize(rules, "batchChanges", changes.length);
  let keyBytes = 0;
  let bytes = 0;
  for (let index = 0; index < changes.length; index++) {
    const place = changes.length > 1 ? index : undefined;
    const keySize = checkKey(rules, changes[index]?.key, place);
    const { value } = changes[index];
    if (value !== null && !isBytes(value)) {
      const reason = `expected a Uint8Array or null as the value, got ${
        describe(value)
      }`;
      throw new TypeError(refusal(rules, reason, place));
    }
    checkSize(rules, "valueBytes", value?.length ?? 0, place);
    const sizes = rules.changeSizes(keySize, value);
    keyBytes += sizes[0];
    bytes += sizes[1];
  }
  checkSize(rules, "batchKeyBytes", keyBytes);
  checkSize(rules, "batchBytes", bytes);
}
