import { Binary } from "./binary.ts";
import type { BinaryInput } from "./input.ts";
import { Queue } from "./queue.ts";

interface Entry {
  readonly key: Binary;
  value: Binary;
}

/** Where a key is, or would go. */
interface Place {
  readonly hash: number;
  readonly bucket: Entry[];
  readonly index: number;
  readonly entry?: Entry;
}

/**
 * A map whose keys and values count by their content, whatever their source. It
 * iterates in the order of insertion. Calls take effect in the order they were
 * made, awaited or not. The map disposes of nothing that is put into it.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Binary, BinaryMap } from "@ordkey/ordkey/binary";
 *
 * const map = new BinaryMap();
 * await map.set(Binary.fromString("hi"), Uint8Array.of(1));
 * const value = await map.get(Binary.fromHex("6869"));
 * assert.equal(await value?.asHex(), "01");
 * ```
 */
export class BinaryMap implements Iterable<[Binary, Binary]> {
  readonly #entries: Set<Entry> = new Set();
  /**
   * Each bucket is sorted by key, because colliding keys are easy to make in
   * any number.
   */
  readonly #buckets: Map<number, Entry[]> = new Map();
  readonly #queue: Queue = new Queue();

  /** The number of entries, by the calls that have finished. */
  get size(): number {
    return this.#entries.size;
  }

  /** Returns the value of a key, or undefined. */
  get(key: BinaryInput): Promise<Binary | undefined> {
    return this.#at(
      key,
      ({ entry }: Place): Binary | undefined => entry?.value,
    );
  }

  /** Whether there is an entry with this key. */
  has(key: BinaryInput): Promise<boolean> {
    return this.#at(key, ({ entry }: Place): boolean => entry !== undefined);
  }

  /**
   * Adds an entry, or gives the entry of an equal key a new value and leaves it
   * in its place.
   */
  async set(key: BinaryInput, value: BinaryInput): Promise<void> {
    const added: Entry = { key: Binary.from(key), value: Binary.from(value) };
    await this.#at(added.key, ({ hash, bucket, index, entry }: Place): void => {
      if (entry) {
        entry.value = added.value;
      } else {
        bucket.splice(index, 0, added);
        this.#buckets.set(hash, bucket);
        this.#entries.add(added);
      }
    });
  }

  /** Removes the entry of a key, and says whether there was one. */
  delete(key: BinaryInput): Promise<boolean> {
    return this.#at(key, ({ hash, bucket, index, entry }: Place): boolean => {
      if (!entry) return false;
      bucket.splice(index, 1);
      if (bucket.length === 0) this.#buckets.delete(hash);
      return this.#entries.delete(entry);
    });
  }

  /** Removes every entry. */
  clear(): Promise<void> {
    return this.#queue.add((): void => {
      this.#entries.clear();
      this.#buckets.clear();
    });
  }

  /** Whether some entry has a value of this content. */
  hasValue(value: BinaryInput): Promise<boolean> {
    return withBinary(value, async (sought: Binary): Promise<boolean> => {
      for (const [, candidate] of await this.#snapshot()) {
        if (await candidate.equals(sought)) return true;
      }
      return false;
    });
  }

  /** Whether another map has equal keys with equal values, in any order. */
  async equals(other: BinaryMap): Promise<boolean> {
    if (!(other instanceof BinaryMap)) return false;
    const [mine, theirs] = await Promise.all([
      this.#snapshot(),
      other.#snapshot(),
    ]);
    if (mine.length !== theirs.length) return false;
    for (const [key, value] of mine) {
      if (!await (await other.get(key))?.equals(value)) return false;
    }
    return true;
  }

  /** Iterates over the keys. */
  *keys(): IterableIterator<Binary> {
    for (const { key } of this.#entries) yield key;
  }

  /** Iterates over the values. */
  *values(): IterableIterator<Binary> {
    for (const { value } of this.#entries) yield value;
  }

  /** Iterates over pairs of key and value. */
  *entries(): IterableIterator<[Binary, Binary]> {
    for (const { key, value } of this.#entries) yield [key, value];
  }

  /** Iterates over pairs of key and value. */
  [Symbol.iterator](): IterableIterator<[Binary, Binary]> {
    return this.entries();
  }

  #snapshot(): Promise<[Binary, Binary][]> {
    return this.#queue.add((): [Binary, Binary][] => [...this]);
  }

  #at<T>(input: BinaryInput, use: (place: Place) => T): Promise<T> {
    return withBinary(
      input,
      (key: Binary): Promise<T> =>
        this.#queue.add(async (): Promise<T> => use(await this.#find(key))),
    );
  }

  async #find(key: Binary): Promise<Place> {
    const hash: number = await key.hashCode();
    const bucket: Entry[] = this.#buckets.get(hash) ?? [];
    let low: number = 0;
    for (let high: number = bucket.length; low < high;) {
      const index: number = (low + high) >>> 1;
      const order: number = await key.compareTo(bucket[index].key);
      if (order === 0) return { hash, bucket, index, entry: bucket[index] };
      if (order < 0) high = index;
      else low = index + 1;
    }
    return { hash, bucket, index: low };
  }
}

/** Uses an input as a `Binary`, and disposes of one made for the purpose. */
async function withBinary<T>(
  input: BinaryInput,
  use: (binary: Binary) => Promise<T>,
): Promise<T> {
  const binary: Binary = Binary.from(input);
  try {
    return await use(binary);
  } finally {
    if (binary !== input) await binary.dispose();
  }
}
