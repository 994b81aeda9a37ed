// One run of a transaction's body: what it read, and what it wants to write.

import { isBytes } from "../../bytes/view.ts";
import { lastChanges } from "../../stores/commits.ts";
import { getMany } from "../../stores/pages.ts";
import type { Change, Check, Store, Transaction } from "../../stores/store.ts";
import { describe } from "../../wire/fault.ts";
import { Arena, idOf, isEqual } from "../format/bytes.ts";
import { Claims } from "./claims.ts";

/** Knows some keys by name, for messages. */
export interface KeyOwner {
  ownerOf(key: Uint8Array): string | undefined;
}

/** What an attempt knows of one key. Null is no value, and undefined is no knowledge. */
interface Slot {
  readonly key: Uint8Array;
  read: Uint8Array | null | undefined;
  written: Uint8Array | null | undefined;
  /** Whether it is a record, which every writer checks and none takes turns for. */
  isRecord: boolean;
}

/** A user's bytes are needed until the commit, and may be reused long before. */
function copyOf(bytes: unknown, role: "key" | "value"): Uint8Array {
  if (isBytes(bytes)) return new Uint8Array(bytes);
  const wanted = role === "key" ? "a Uint8Array" : "a Uint8Array or null";
  throw new TypeError(
    `Cannot use a transaction: expected ${wanted} as the ${role}, got ${
      describe(bytes)
    }`,
  );
}

export class Attempt implements Transaction {
  readonly store: Store;
  readonly arena: Arena = new Arena();
  readonly claims: Claims = new Claims();
  readonly owners: Set<KeyOwner> = new Set();
  readonly #slots = new Map<string, Slot>();
  /** A row's key is used several times running, and finding its slot is slow. */
  #lastKey: Uint8Array | undefined;
  #lastSlot: Slot | undefined;
  /**
   * The entries that no body can read, by the tag of their index. A store is
   * quicker when it is given one index after another.
   */
  readonly #entries = new Map<string, Change[]>();
  /** What to do if a record proves stale. */
  readonly #onConflict: (() => void)[] = [];
  #hasRewritten = false;
  #writesUnderWay = 0;
  #hasEnded = false;
  #onFirstWait: (() => void) | undefined;

  constructor(store: Store, onFirstWait?: () => void) {
    this.store = store;
    this.#onFirstWait = onFirstWait;
  }

  /** Says that code of the user's comes next, which may wait for anything. */
  beforeWait(): void {
    this.#onFirstWait?.();
    this.#onFirstWait = undefined;
  }

  async get(key: Uint8Array): Promise<Uint8Array | undefined> {
    key = copyOf(key, "key");
    await this.load([key]);
    return this.peek(key);
  }

  write(changes: readonly Change[]): void {
    const copies = Array.from(changes, ({ key, value }) => ({
      key: copyOf(key, "key"),
      value: value === null ? null : copyOf(value, "value"),
    }));
    for (const { key, value } of copies) this.put(key, value);
  }

  /** Reads those of `keys` that it does not know yet, in one round trip. */
  async load(keys: readonly Uint8Array[]): Promise<void> {
    this.checkOpen();
    await this.#fetch(keys);
    this.checkOpen();
  }

  /** The value of a key that it knows, after its own writes. */
  peek(key: Uint8Array): Uint8Array | undefined {
    const { read, written } = this.#slotOf(key);
    const value = written === undefined ? read : written;
    // The commit would not check such a key.
    if (value === undefined) throw new Error("Cannot peek: the key is unread");
    return value ?? undefined;
  }

  /** Takes `key` to hold `value`, unless it knows better. The commit checks it. */
  assume(key: Uint8Array, value: Uint8Array | null): void {
    const slot = this.#slotOf(key);
    if (slot.read === undefined) slot.read = value;
  }

  /** Marks `key` as a record. */
  guard(
    key: Uint8Array,
    assumed: Uint8Array | undefined,
    onConflict: () => void,
  ): void {
    if (assumed) this.assume(key, assumed);
    this.#slotOf(key).isRecord = true;
    this.#onConflict.push(onConflict);
  }

  involve(owner: KeyOwner): void {
    this.owners.add(owner);
  }

  hasWritten(key: Uint8Array): boolean {
    return this.#slotOf(key).written !== undefined;
  }

  put(key: Uint8Array, value: Uint8Array | null): void {
    this.checkOpen();
    const slot = this.#slotOf(key);
    if (slot.written !== undefined) this.#hasRewritten = true;
    slot.written = value;
  }

  putEntry(tag: string, key: Uint8Array, value: Uint8Array | null): void {
    const entries = this.#entries.get(tag);
    if (entries) entries.push({ key, value });
    else this.#entries.set(tag, [{ key, value }]);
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
    if (this.claims.isEmpty) return;
    const { keys } = this.claims;
    await this.#fetch(keys);
    for (const key of keys) {
      const stored = this.peek(key);
      const value = this.claims.settle(key, stored, isStrict) ?? null;
      if (!isEqual(value, stored)) this.#slotOf(key).written = value;
    }
  }

  get checks(): Check[] {
    const checks: Check[] = [];
    for (const { key, read } of this.#slots.values()) {
      if (read !== undefined) checks.push({ key, value: read });
    }
    return checks;
  }

  get changes(): Change[] {
    const changes: Change[] = [];
    for (const { key, written } of this.#slots.values()) {
      if (written !== undefined) changes.push({ key, value: written });
    }
    const entries = [...this.#entries.values()];
    return changes.concat(
      ...this.#hasRewritten ? entries.map(lastChanges) : entries,
    );
  }

  /** The keys on which it can conflict with a rival, and whether it writes each. */
  get footprint(): Map<string, boolean> {
    const keys = new Map<string, boolean>();
    for (const [id, { written, isRecord }] of this.#slots) {
      if (!isRecord) keys.set(id, written !== undefined);
    }
    return keys;
  }

  /** Tells the collections that the records they assumed may be stale. */
  noteConflict(): void {
    for (const hook of this.#onConflict) hook();
  }

  #slotOf(key: Uint8Array): Slot {
    if (key === this.#lastKey) return this.#lastSlot!;
    const id = idOf(key);
    let slot = this.#slots.get(id);
    if (!slot) {
      slot = { key, read: undefined, written: undefined, isRecord: false };
      this.#slots.set(id, slot);
    }
    this.#lastKey = key;
    return this.#lastSlot = slot;
  }

  async #fetch(keys: readonly Uint8Array[]): Promise<void> {
    const unknown = keys.filter((key) => {
      const { read, written } = this.#slotOf(key);
      return read === undefined && written === undefined;
    });
    if (unknown.length === 0) return;
    const values = unknown.length === 1
      ? [await this.store.get(unknown[0])]
      : await getMany(this.store, unknown);
    unknown.forEach((key, index) => this.assume(key, values[index] ?? null));
  }
}
