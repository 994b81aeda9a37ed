// Reads LMDB in place. The client lends each key and value in a buffer that its
// next call overwrites, and a new buffer for each is most of a read's cost.

import type { Snapshots } from "./lmdb_snapshots.ts";
import { type Decode, PackedPage, PAGE_BYTES } from "./page.ts";
import { LEAST_KEY, type Span } from "./span.ts";
import type { SyncReader } from "./sync_reader.ts";

/** What a database of the `lmdb` package has beyond `LmdbClient`. */
export interface LmdbInternals {
  getBinaryFast(key: Uint8Array): Uint8Array | undefined;
  getRange(options: object): Iterable<unknown>;
  readKey(bytes: Uint8Array, start: number, end: number): unknown;
}

const FIRST_SIZE = 1 << 16;

function copy(
  target: Uint8Array,
  at: number,
  source: Uint8Array,
  start: number,
  end: number,
): void {
  if (end - start > 96) target.set(source.subarray(start, end), at);
  else while (start < end) target[at++] = source[start++];
}

/** Room for one value, unless it is in use. */
let scratch: Uint8Array | undefined = /* @__PURE__ */ new Uint8Array(4096);

/** Decodes a copy, as a user's converter may read a database and so overwrite `lent`. */
function decodeCopy<T>(lent: Uint8Array, size: number, decode: Decode<T>): T {
  const bytes = scratch;
  if (!bytes || size > bytes.length) {
    return decode(lent.slice(0, size), 0, size);
  }
  copy(bytes, 0, lent, 0, size);
  scratch = undefined;
  try {
    return decode(bytes, 0, size);
  } finally {
    scratch = bytes;
  }
}

/** Gathers the keys and values of one page, back to back. */
class PageBuilder {
  #bytes = new Uint8Array(FIRST_SIZE);
  #offsets = [0];
  size = 0;

  add(source: Uint8Array, start: number, end: number): void {
    const at = this.size;
    this.#offsets.push(this.size += end - start);
    if (this.size > this.#bytes.length) {
      const larger = new Uint8Array(2 * this.size);
      larger.set(this.#bytes);
      this.#bytes = larger;
    }
    copy(this.#bytes, at, source, start, end);
  }

  clear(): void {
    if (this.#bytes.length > 4 * PAGE_BYTES) {
      this.#bytes = new Uint8Array(FIRST_SIZE);
    }
    this.#offsets = [0];
    this.size = 0;
  }

  build(limit: number): PackedPage {
    const more = this.#offsets.length > 2 * limit || this.size >= PAGE_BYTES;
    return new PackedPage(this.#bytes.slice(0, this.size), this.#offsets, more);
  }
}

/** The client shadows `length` on its buffers, which slows all code that meets one. */
function plainViews(): (lent: Uint8Array) => Uint8Array {
  let last: Uint8Array | undefined;
  let view: Uint8Array;
  return (lent) => {
    if (lent !== last) {
      view = new Uint8Array(lent.buffer, lent.byteOffset, lent.byteLength);
      last = lent;
    }
    return view;
  };
}

/** The reader of `db`, which turns ranges into its options with `optionsOf`. */
export function lmdbReader(
  db: LmdbInternals,
  snapshots: Snapshots,
  optionsOf: (span: Omit<Span, "isEmpty">) => object,
): SyncReader {
  const [keyView, valueView] = [plainViews(), plainViews()];
  const page = new PageBuilder();
  // The same database, with the hooks that its `keyEncoder` and `encoder` options set.
  const packing: LmdbInternals = Object.assign(Object.create(db), {
    readKey: (bytes: Uint8Array, start: number, end: number) =>
      page.add(keyView(bytes), start, end),
    decoderCopies: true,
    decoder: {
      decode: (bytes: Uint8Array, size: number) =>
        page.add(valueView(bytes), 0, size),
    },
  });
  return {
    mustYield: () => snapshots.mustYield,
    refresh: () => snapshots.renew(),
    get(key, decode) {
      const lent = db.getBinaryFast(key);
      return lent && decodeCopy(valueView(lent), lent.length, decode);
    },
    page({ start, end }, reverse, limit) {
      if (start.length === 0) start = LEAST_KEY;
      const options = optionsOf({ start, end, reverse, limit });
      page.clear();
      for (const _ of packing.getRange(options)) {
        if (page.size >= PAGE_BYTES) break;
      }
      return page.build(limit);
    },
  };
}
