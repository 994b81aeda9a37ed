// One run of a transaction's body: what it read, and what it wants to write.

import { lastChanges } from "../../stores/commits.ts";
import { getMany } from "../../stores/pages.ts";
import type { Change, Check, Store, Transaction } from "../../stores/store.ts";
import { Arena, idOf, isEqual } from "../format/bytes.ts";
import { Claims } from "./claims.ts";

/** Knows some keys by name, for messages. */
export interface KeyOwner {
  ownerOf(key: Uint8Array): string | undefined;
}

export class Attempt implements Transaction {
  readonly store: Store;
  readonly arena: Arena = new Arena();
  readonly claims: Claims = new Claims();
  readonly owners: Set<KeyOwner> = new Set();
  readonly #reads = new Map<string, Check>();
  readonly #writes = new Map<string, Change>();
  /** The entries of plain indexes, which no body can read. */
  readonly #entries: Change[] = [];
  /** Records, each with what to do if it proves stale. */
  readonly #guards = new Map<string, Set<() => void>>();
  #hasRewritten = false;
  #writesUnderWay = 0;
  #hasEnded = false;

  constructor(store: Store) {
    this.store = store;
  }

  async get(key: Uint8Array): Promise<Uint8Array | undefined> {
    await this.load([key]);
    return this.peek(key);
  }

  write(changes: readonly Change[]): void {
    for (const { key, value } of changes) this.put(key, value);
  }

  /** Reads those of `keys` that it does not know yet, in one round trip. */
  async load(keys: readonly Uint8Array[]): Promise<void> {
    this.checkOpen();
    await this.#fetch(keys);
    this.checkOpen();
  }

  /** The value of a key that it knows, after its own writes. */
  peek(key: Uint8Array): Uint8Array | undefined {
    const id = idOf(key);
    return (this.#writes.get(id) ?? this.#reads.get(id))!.value ?? undefined;
  }

  /** Takes `key` to hold `value`, unless it knows better. The commit checks it. */
  assume(key: Uint8Array, value: Uint8Array | null): void {
    const id = idOf(key);
    if (!this.#reads.has(id)) this.#reads.set(id, { key, value });
  }

  /** Marks `key` as a record, which every writer checks and none takes turns for. */
  guard(
    key: Uint8Array,
    assumed: Uint8Array | undefined,
    onConflict: () => void,
  ): void {
    const id = idOf(key);
    if (assumed) this.assume(key, assumed);
    if (!this.#guards.has(id)) this.#guards.set(id, new Set());
    this.#guards.get(id)!.add(onConflict);
  }

  involve(owner: KeyOwner): void {
    this.owners.add(owner);
  }

  hasWritten(key: Uint8Array): boolean {
    return this.#writes.has(idOf(key));
  }

  put(key: Uint8Array, value: Uint8Array | null): void {
    this.checkOpen();
    const id = idOf(key);
    if (this.#writes.has(id)) this.#hasRewritten = true;
    this.#writes.set(id, { key, value });
  }

  putEntry(key: Uint8Array, value: Uint8Array | null): void {
    this.#entries.push({ key, value });
  }

  /** Runs a write of the body, so that a body which does not await it is caught. */
  async track<T>(write: () => Promise<T>): Promise<T> {
    this.checkOpen();
    this.#writesUnderWay++;
    try {
      return await write();
    } finally {
      this.#writesUnderWay--;
    }
  }

  checkOpen(): void {
    if (!this.#hasEnded) return;
    throw new TypeError("Cannot use a transaction after its body has ended");
  }

  /** Refuses all further use. */
  end(): void {
    this.#hasEnded = true;
  }

  /** Ends it, and turns its claims into changes. Throws if they clash. */
  async settle(isStrict: boolean): Promise<void> {
    this.end();
    if (this.#writesUnderWay > 0) {
      throw new TypeError(
        "Cannot commit a transaction: its body ended before one of its writes; await each",
      );
    }
    const { keys } = this.claims;
    if (keys.length > 0) await this.#fetch(keys);
    for (const key of keys) {
      const stored = this.peek(key);
      const value = this.claims.settle(key, stored, isStrict) ?? null;
      if (!isEqual(value, stored)) this.#writes.set(idOf(key), { key, value });
    }
  }

  get checks(): Check[] {
    return [...this.#reads.values()];
  }

  get changes(): Change[] {
    const entries = this.#hasRewritten
      ? lastChanges(this.#entries)
      : this.#entries;
    return [...this.#writes.values(), ...entries];
  }

  /** The keys on which it can conflict with a rival, and whether it writes each. */
  get footprint(): Map<string, boolean> {
    const keys = new Map<string, boolean>();
    for (const id of this.#reads.keys()) keys.set(id, false);
    for (const id of this.#writes.keys()) keys.set(id, true);
    for (const id of this.#guards.keys()) keys.delete(id);
    return keys;
  }

  /** Tells the collections that the records they assumed may be stale. */
  noteConflict(): void {
    for (const hooks of this.#guards.values()) hooks.forEach((hook) => hook());
  }

  async #fetch(keys: readonly Uint8Array[]): Promise<void> {
    const unknown = keys.filter((key) => {
      const id = idOf(key);
      return !this.#reads.has(id) && !this.#writes.has(id);
    });
    if (unknown.length === 0) return;
    const values = unknown.length === 1
      ? [await this.store.get(unknown[0])]
      : await getMany(this.store, unknown);
    unknown.forEach((key, index) => this.assume(key, values[index] ?? null));
  }
}
