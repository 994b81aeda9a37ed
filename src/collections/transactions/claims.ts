// The keys of unique indexes. Whether two rows clash is settled only at the
// commit, so that rows can swap their values within one transaction.

import { idOf, isEqual } from "../format/bytes.ts";

/** A row takes a key of a unique index, or lets go of it. */
export interface Claim {
  /** The entry's value, which names the row. */
  readonly holder: Uint8Array;
  /** Given for a key that is taken: the error for a clash with the row `other`. */
  readonly clash?: (other: Uint8Array) => Error;
}

export class Claims {
  readonly #byKey = new Map<string, { key: Uint8Array; claims: Claim[] }>();

  get isEmpty(): boolean {
    return this.#byKey.size === 0;
  }

  /** Every key that was taken or let go. */
  get keys(): Uint8Array[] {
    return Array.from(this.#byKey.values(), ({ key }) => key);
  }

  add(key: Uint8Array, claim: Claim): void {
    const id = idOf(key);
    if (!this.#byKey.has(id)) this.#byKey.set(id, { key, claims: [] });
    this.#byKey.get(id)!.claims.push(claim);
  }

  /** The row that took `key` last and has it still, given the one that the store names. */
  holderOf(
    key: Uint8Array,
    stored: Uint8Array | undefined,
  ): Uint8Array | undefined {
    return this.#holders(key, stored, false).at(-1)?.holder;
  }

  /**
   * The value that `key` is to have. Throws if two rows hold it at the end, or
   * with `isStrict` at any step. A row lets go only of an entry that names it.
   */
  settle(
    key: Uint8Array,
    stored: Uint8Array | undefined,
    isStrict: boolean,
  ): Uint8Array | undefined {
    const [first, second] = this.#holders(key, stored, isStrict);
    if (second) throw second.clash!(first.holder);
    return first?.holder;
  }

  #holders(
    key: Uint8Array,
    stored: Uint8Array | undefined,
    isStrict: boolean,
  ): Claim[] {
    let holders: Claim[] = stored ? [{ holder: stored }] : [];
    for (const claim of this.#byKey.get(idOf(key))?.claims ?? []) {
      const others = holders.filter((it) => !isEqual(it.holder, claim.holder));
      if (!claim.clash) holders = others;
      else if (others.length === holders.length) holders.push(claim);
      if (isStrict && holders.length > 1) break;
    }
    return holders;
  }
}
