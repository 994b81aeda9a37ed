import { isBytes } from "../bytes/view.ts";
import { describe } from "../wire/fault.ts";
import { StoreLimitError } from "./errors.ts";
import type { Change, Check, StoreLimits } from "./store.ts";

/** How one store measures what it is given. */
export interface Rules {
  /** What messages call the store. */
  readonly name: string;
  readonly limits: StoreLimits;
  /** What a key counts towards `keyBytes`. */
  keySize(key: Uint8Array): number;
  /** What a value counts towards `valueBytes`. */
  valueSize(key: Uint8Array, value: Uint8Array): number;
  /** What a change counts towards `batchKeyBytes` and `batchBytes`. */
  changeSizes(keySize: number, value: Uint8Array | null): [number, number];
  /** What a check counts towards `batchBytes`. */
  checkSize(keySize: number, value: Uint8Array | null): number;
  /** The most that the driver adds to a commit, where there is room. */
  readonly spare?: BatchSize;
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
      batchChecks: Infinity,
      ...limits,
    }),
    keySize: (key) => key.length,
    valueSize: (_, value) => value.length,
    changeSizes: (keySize, value) => [keySize, keySize + (value?.length ?? 0)],
    checkSize: () => 0,
  };
}

/** What a write counts towards each of the limits on a batch. */
export interface BatchSize {
  batchChanges: number;
  batchChecks: number;
  batchKeyBytes: number;
  batchBytes: number;
}

const BATCH_LIMITS = [
  "batchChanges",
  "batchChecks",
  "batchKeyBytes",
  "batchBytes",
] as const;

/** Measures a write. Bytes are counted only for a store that limits them. */
export function sizeOfBatch(
  rules: Rules,
  checks: readonly Check[],
  changes: readonly Change[],
): BatchSize {
  let batchKeyBytes = 0;
  let batchBytes = 0;
  if (
    Math.min(rules.limits.batchBytes, rules.limits.batchKeyBytes) < Infinity
  ) {
    for (const { key, value } of checks) {
      batchBytes += rules.checkSize(rules.keySize(key), value);
    }
    for (const { key, value } of changes) {
      const sizes = rules.changeSizes(rules.keySize(key), value);
      batchKeyBytes += sizes[0];
      batchBytes += sizes[1];
    }
  }
  return {
    batchChanges: changes.length,
    batchChecks: checks.length,
    batchKeyBytes,
    batchBytes,
  };
}

/** The size of two writes that are sent as one. */
export function addSizes(a: BatchSize, b: BatchSize): BatchSize {
  const sum = { ...a };
  for (const limit of BATCH_LIMITS) sum[limit] += b[limit];
  return sum;
}

/** The first of `limits` that a write of `size` passes, if there is one. */
function exceededBy(
  size: BatchSize,
  limits: StoreLimits,
): keyof BatchSize | undefined {
  return BATCH_LIMITS.find((limit) =>
    size[limit] > (limits[limit] ?? Infinity)
  );
}

/** Whether a write of `size` fits, with room for what the driver adds. */
export function hasRoom({ limits, spare }: Rules, size: BatchSize): boolean {
  return !exceededBy(spare ? addSizes(size, spare) : size, limits);
}

function refusal(rules: Rules, reason: string, place = ""): string {
  return `Cannot use ${rules.name}: ${reason}${place}`;
}

const FINDINGS: Record<keyof StoreLimits, [string, string]> = {
  keyBytes: ["the key takes", "bytes"],
  valueBytes: ["the value takes", "bytes"],
  batchChanges: ["the batch has", "changes"],
  batchChecks: ["the batch has", "checks"],
  batchKeyBytes: ["the keys of the batch take", "bytes"],
  batchBytes: ["the batch takes", "bytes"],
};

function tooLarge(
  rules: Rules,
  exceeded: keyof StoreLimits,
  size: number,
  key?: Uint8Array,
  place?: string,
): StoreLimitError {
  const limit = rules.limits[exceeded]!;
  const [subject, unit] = FINDINGS[exceeded];
  const reason = `${subject} ${size} ${unit}, and the limit is ${limit}`;
  const message = refusal(rules, reason, place);
  // A copy, as an error is often cloned, and a key may be a view of a pool.
  const copy = key && new Uint8Array(key);
  return new StoreLimitError(message, exceeded, size, limit, copy);
}

function isValidKey(rules: Rules, key: unknown): boolean {
  return isBytes(key) && key.length > 0 &&
    rules.keySize(key) <= rules.limits.keyBytes;
}

function keyError(rules: Rules, key: unknown, place?: string): Error {
  if (!isBytes(key)) {
    const reason = `expected a Uint8Array as the key, got ${describe(key)}`;
    return new TypeError(refusal(rules, reason, place));
  }
  // LMDB and etcd have no empty key, so no store does.
  if (key.length === 0) {
    return new RangeError(refusal(rules, "the key is empty", place));
  }
  return tooLarge(rules, "keyBytes", rules.keySize(key), key, place);
}

function valueError(rules: Rules, pair: Change, place: string): Error {
  const { key, value } = pair;
  if (isBytes(value)) {
    return tooLarge(
      rules,
      "valueBytes",
      rules.valueSize(key, value),
      key,
      place,
    );
  }
  const reason = `expected a Uint8Array or null as the value, got ${
    describe(value)
  }`;
  return new TypeError(refusal(rules, reason, place));
}

function checkArray(rules: Rules, list: unknown, items: string): void {
  if (Array.isArray(list)) return;
  const reason = `expected an array of ${items}, got ${describe(list)}`;
  throw new TypeError(refusal(rules, reason));
}

/** Throws unless the store can hold `key`. */
export function checkKey(rules: Rules, key: unknown): void {
  if (!isValidKey(rules, key)) throw keyError(rules, key);
}

/** Throws unless the store can hold each of `keys`. */
export function checkKeys(rules: Rules, keys: readonly Uint8Array[]): void {
  checkArray(rules, keys, "keys");
  for (const key of keys) checkKey(rules, key);
}

function checkPairs(
  rules: Rules,
  pairs: readonly (Check | Change)[],
  noun: "check" | "change",
): void {
  const placeOf = (index: number): string =>
    pairs.length > 1 ? ` (${noun} ${index} of the batch)` : "";
  for (let index = 0; index < pairs.length; index++) {
    const pair = pairs[index];
    if (!isValidKey(rules, pair?.key)) {
      throw keyError(rules, pair?.key, placeOf(index));
    }
    const { key, value } = pair;
    if (value === null) continue;
    if (
      !isBytes(value) || rules.valueSize(key, value) > rules.limits.valueBytes
    ) {
      throw valueError(rules, pair, placeOf(index));
    }
  }
}

/** Throws unless the store can take all of `checks` and `changes` in one write. */
export function checkBatch(
  rules: Rules,
  checks: readonly Check[],
  changes: readonly Change[],
): void {
  checkArray(rules, checks, "checks");
  checkArray(rules, changes, "changes");
  checkPairs(rules, changes, "change");
  checkPairs(rules, checks, "check");
  const size = sizeOfBatch(rules, checks, changes);
  const exceeded = exceededBy(size, rules.limits);
  if (exceeded) throw tooLarge(rules, exceeded, size[exceeded]);
}
