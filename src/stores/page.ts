import type { Entry } from "./store.ts";

/** A page ends with the entry that takes it to this many bytes. */
export const PAGE_BYTES = 1 << 20;

/** Reads a value from `start` up to `end`. It must not keep `bytes`. */
export type Decode<T> = (bytes: Uint8Array, start: number, end: number) => T;

/** The bytes themselves, in a buffer of their own. */
export const copyBytes: Decode<Uint8Array> = (bytes, start, end) => {
  // `slice` would only make a view of a `Buffer`, and is slower for a few bytes.
  if (end - start > 64) return new Uint8Array(bytes.subarray(start, end));
  const copy = new Uint8Array(end - start);
  for (let at = start; at < end; at++) copy[at - start] = bytes[at];
  return copy;
};

/** The bytes in place. Only those of a `Page` may be kept, as they never change. */
export const viewBytes: Decode<Uint8Array> = (bytes, start, end) =>
  end - start === bytes.length ? bytes : bytes.subarray(start, end);

/** Entries that were read together, and are decoded one at a time. */
export interface Page {
  /** The number of entries. */
  readonly size: number;
  /** Whether the range may go on. A page that says so has an entry. */
  readonly more: boolean;
  key<T>(index: number, decode: Decode<T>): T;
  value<T>(index: number, decode: Decode<T>): T;
}

/** What `entry` counts towards `PAGE_BYTES`. */
export function sizeOfEntry({ key, value }: Entry): number {
  return key.length + value.length;
}

/** The first of `entries`, up to the one that takes them to `maxBytes`. */
export function takeBytes(entries: Iterable<Entry>, maxBytes: number): Entry[] {
  const taken: Entry[] = [];
  for (const entry of entries) {
    taken.push(entry);
    if ((maxBytes -= sizeOfEntry(entry)) <= 0) break;
  }
  return taken;
}

/** A page of the entries that a store returned. */
export class EntryPage implements Page {
  readonly entries: readonly Entry[];
  readonly size: number;
  readonly more: boolean;

  constructor(entries: readonly Entry[], more: boolean) {
    this.entries = entries;
    this.size = entries.length;
    this.more = more;
  }

  key<T>(index: number, decode: Decode<T>): T {
    const { key } = this.entries[index];
    return decode(key, 0, key.length);
  }

  value<T>(index: number, decode: Decode<T>): T {
    const { value } = this.entries[index];
    return decode(value, 0, value.length);
  }
}

/** A page in one buffer, which costs far less than two arrays for each entry. */
export class PackedPage implements Page {
  readonly #bytes: Uint8Array;
  readonly #offsets: number[];
  readonly size: number;
  readonly more: boolean;

  /** `offsets` has the start of each key and of each value, and then the end. */
  constructor(bytes: Uint8Array, offsets: number[], more: boolean) {
    this.#bytes = bytes;
    this.#offsets = offsets;
    this.size = offsets.length >> 1;
    this.more = more;
  }

  key<T>(index: number, decode: Decode<T>): T {
    const offsets = this.#offsets;
    return decode(this.#bytes, offsets[2 * index], offsets[2 * index + 1]);
  }

  value<T>(index: number, decode: Decode<T>): T {
    const offsets = this.#offsets;
    return decode(this.#bytes, offsets[2 * index + 1], offsets[2 * index + 2]);
  }
}
