// Ends an attempt in the store, whether its body returned or threw.

import { StoreLimitError } from "../../stores/errors.ts";
import type { Change, Store } from "../../stores/store.ts";
import { describe } from "../../wire/fault.ts";
import type { Attempt } from "./attempt.ts";

/** How a body ended. */
export type Outcome<T> = { readonly value: T } | { readonly error: unknown };

export type Body<T> = (attempt: Attempt) => T | Promise<T>;

/** Throws unless `store` can do what `action` needs. */
export function checkStore(store: Store, action: string): void {
  if (!store?.limits) {
    throw new TypeError(
      `Cannot ${action}: expected a Store, as an adapter returns, got ${
        describe(store)
      }`,
    );
  }
  if (!store.writeIf) {
    throw new TypeError(
      `Cannot ${action}: the store has no writeIf, the conditional write that keeps rows and indexes in step`,
    );
  }
}

/** Runs `body`, and settles its claims. */
export async function runBody<T>(
  attempt: Attempt,
  body: Body<T>,
  isStrict = false,
): Promise<Outcome<T>> {
  try {
    const value = await body(attempt);
    await attempt.settle(isStrict);
    return { value };
  } catch (error) {
    attempt.end();
    return { error: withOwner(error, attempt) };
  }
}

/** Whether the attempt's reads still hold. If so, and its body returned, its changes are applied. */
export async function commit(
  attempt: Attempt,
  outcome: Outcome<unknown>,
): Promise<boolean> {
  const { checks } = attempt;
  const changes = "value" in outcome ? attempt.changes : [];
  if (checks.length + changes.length === 0) return true;
  try {
    if (await attempt.store.writeIf!(checks, changes)) return true;
  } catch (error) {
    throw withOwner(error, attempt);
  }
  attempt.noteConflict();
  return false;
}

/** The value of `outcome`, or its error thrown. */
export function resultOf<T>(outcome: Outcome<T>): T {
  if ("value" in outcome) return outcome.value;
  throw outcome.error;
}

/** Says of a store's limit which row or index ran into it. */
function withOwner(error: unknown, attempt: Attempt): unknown {
  if (!(error instanceof StoreLimitError) || error.cause) return error;
  const ownerOf = (key: Uint8Array): string | undefined =>
    [...attempt.owners].map((it) => it.ownerOf(key)).find(Boolean);
  const owner = error.key
    ? ownerOf(error.key)
    : largestOwner(error, attempt, ownerOf);
  if (!owner) return error;
  const { exceeded, size, limit, key } = error;
  const reason = error.message.replace(
    / \((change|check) \d+ of the batch\)$/,
    "",
  );
  const message = `${reason} (${key ? "in" : "mostly for"} ${owner})`;
  return Object.assign(
    new StoreLimitError(message, exceeded, size, limit, key),
    {
      cause: error,
    },
  );
}

function largestOwner(
  { exceeded }: StoreLimitError,
  attempt: Attempt,
  ownerOf: (key: Uint8Array) => string | undefined,
): string | undefined {
  const sizeOf = ({ key, value }: Change): number =>
    exceeded === "batchBytes"
      ? key.length + (value?.length ?? 0)
      : exceeded === "batchKeyBytes"
      ? key.length
      : 1;
  const sizes = new Map<string | undefined, number>();
  for (
    const item of exceeded === "batchChecks" ? attempt.checks : attempt.changes
  ) {
    const owner = ownerOf(item.key);
    sizes.set(owner, (sizes.get(owner) ?? 0) + sizeOf(item));
  }
  return [...sizes].sort((a, b) => b[1] - a[1])[0]?.[0];
}
