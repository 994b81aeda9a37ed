// The entries that a query selects, in order: its branches, merged.

import { compareBytes } from "../../bytes/compare.ts";
import type { KeyRange } from "../../encoding/key_range.ts";
import { chunksOf } from "../../stores/adapter.ts";
import { type Decode, type Page, viewBytes } from "../../stores/page.ts";
import { pageOf } from "../../stores/pages.ts";
import { rangeAfter } from "../../stores/span.ts";
import type { Entry, Store } from "../../stores/store.ts";
import type { Input } from "../../wire/input.ts";
import { Arena, EMPTY } from "../format/bytes.ts";
import { type IndexFormat, wholeOf } from "../format/index_format.ts";
import { unlessDamaged } from "../upkeep/entries.ts";
import { positionOf, rangeAfterPosition } from "./position.ts";
import type { Branch, Query } from "./query.ts";

/** The entries that all branches together read ahead. */
const MERGE_ENTRIES = 2048;
const READS_AT_ONCE = 64;

const viewOrEmpty: Decode<Uint8Array> = (bytes, start, end) =>
  start === end ? EMPTY : viewBytes(bytes, start, end);
const isNotEmpty: Decode<boolean> = (_, start, end) => start < end;
const inputAt: Decode<Input> = (bytes, at, end) => ({
  bytes,
  at,
  end,
  flip: 0,
});

/**
 * An entry of an index, or a row, within its page. Views of its key and value
 * are made on demand, as they cost more than decoding a small row.
 */
export class Hit implements Entry {
  /** The branch's range, which a row must still have an entry in to match. */
  readonly range: KeyRange;
  readonly #page: Page;
  readonly #index: number;
  #key: Uint8Array | undefined;

  constructor(page: Page, index: number, range: KeyRange) {
    this.range = range;
    this.#page = page;
    this.#index = index;
  }

  get key(): Uint8Array {
    return this.#key ??= this.#page.key(this.#index, viewBytes);
  }

  get value(): Uint8Array {
    return this.#page.value(this.#index, viewOrEmpty);
  }

  get hasValue(): boolean {
    return this.#page.value(this.#index, isNotEmpty);
  }

  keyInput(): Input {
    return this.#page.key(this.#index, inputAt);
  }

  valueInput(): Input {
    return this.#page.value(this.#index, inputAt);
  }
}

/** What a cursor holds of a hit. */
export function placeOf(query: Query, hit: Entry): Uint8Array {
  return query.index ? wholeOf(hit) : hit.key;
}

/** Reads one branch, a page at a time. */
class BranchReader implements Hits {
  readonly #store: Store;
  readonly #reverse: boolean;
  readonly #whole: KeyRange;
  #rest: KeyRange;
  /** The last hit read. Most queries end with their first page, and never need the range after it. */
  #last: Hit | undefined;
  done: boolean;

  constructor(store: Store, reverse: boolean, whole: KeyRange, rest: KeyRange) {
    this.#store = store;
    this.#reverse = reverse;
    this.#whole = whole;
    this.#rest = rest;
    this.done = rest.isEmpty;
  }

  next(size: number): Hit[] | Promise<Hit[]> {
    if (this.done) return [];
    if (this.#last) {
      this.#rest = rangeAfter(this.#rest, this.#last.key, this.#reverse);
    }
    const page = pageOf(this.#store, this.#rest, this.#reverse, size);
    return "then" in page
      ? page.then((it) => this.#take(it))
      : this.#take(page);
  }

  #take(page: Page): Hit[] {
    const hits = new Array<Hit>(page.size);
    for (let at = 0; at < page.size; at++) {
      hits[at] = new Hit(page, at, this.#whole);
    }
    this.#last = hits.at(-1);
    this.done = !page.more;
    return hits;
  }
}

export interface Hits {
  readonly done: boolean;
  /** Up to `size` more. It may give none without being done. */
  next(size: number): Hit[] | Promise<Hit[]>;
}

/** A branch within a merge, with the hits that it has read ahead, last first. */
interface Lane {
  readonly reader: BranchReader;
  ahead: { readonly hit: Hit; readonly position: Uint8Array }[];
  size: number;
}

class Merge implements Hits {
  readonly #reverse: boolean;
  readonly #positionOf: (hit: Hit, arena: Arena) => Uint8Array | undefined;
  /** Those that must be read before the next hit is known. */
  #empty: Lane[];
  /** The others, sorted by their next hit, with the first last. */
  readonly #ready: Lane[] = [];
  #last: Uint8Array | undefined;

  constructor(
    readers: readonly BranchReader[],
    reverse: boolean,
    positionOf: (hit: Hit, arena: Arena) => Uint8Array | undefined,
    last: Uint8Array | undefined,
  ) {
    this.#reverse = reverse;
    this.#positionOf = positionOf;
    this.#empty = readers.map((reader) => ({ reader, ahead: [], size: 0 }));
    this.#last = last;
  }

  get done(): boolean {
    return this.#empty.length + this.#ready.length === 0;
  }

  async next(size: number): Promise<Hit[]> {
    const hits: Hit[] = [];
    while (hits.length < size && !this.done) {
      if (this.#empty.length > 0) {
        await this.#fill(size - hits.length);
        continue;
      }
      const lane = this.#ready.pop()!;
      const { hit, position } = lane.ahead.pop()!;
      // A row that has several of the wanted elements stands in several branches.
      if (!this.#last || this.#compare(position, this.#last) > 0) {
        hits.push(hit);
        this.#last = position;
      }
      this.#file(lane);
    }
    return hits;
  }

  async #fill(wanted: number): Promise<void> {
    const lanes = this.#empty;
    const share = Math.ceil(
      MERGE_ENTRIES / (lanes.length + this.#ready.length),
    );
    const arena = new Arena();
    this.#empty = [];
    for (const some of chunksOf(lanes, READS_AT_ONCE)) {
      await Promise.all(some.map(async (lane) => {
        // A branch that is read again has more than its share of the hits.
        lane.size = Math.min(wanted + 1, Math.max(share + 1, 2 * lane.size));
        const hits = await lane.reader.next(lane.size);
        lane.ahead = hits.reverse().flatMap((hit) => {
          const position = this.#positionOf(hit, arena);
          return position ? [{ hit, position }] : [];
        });
        this.#file(lane);
      }));
    }
  }

  #file(lane: Lane): void {
    const next = lane.ahead.at(-1)?.position;
    if (!next) {
      if (!lane.reader.done) this.#empty.push(lane);
      return;
    }
    let [low, high] = [0, this.#ready.length];
    while (low < high) {
      const middle = low + high >> 1;
      const other = this.#ready[middle].ahead.at(-1)!.position;
      if (this.#compare(other, next) > 0) low = middle + 1;
      else high = middle;
    }
    this.#ready.splice(low, 0, lane);
  }

  #compare(a: Uint8Array, b: Uint8Array): number {
    return this.#reverse ? compareBytes(b, a) : compareBytes(a, b);
  }
}

/** The hits of `query` after the place `last`, if that is given. */
export function hitsOf(
  store: Store,
  query: Query,
  format: IndexFormat,
  reverse: boolean,
  last: Uint8Array | undefined,
): Hits {
  const { branches, leadingCount } = query;
  const arena = new Arena();
  const restOf = (branch: Branch): KeyRange => {
    if (!last) return branch.range;
    return unlessDamaged(() =>
      rangeAfterPosition(format, leadingCount, branch, last, reverse, arena)
    ) ?? rangeAfter(branch.range, last, reverse);
  };
  if (branches.length === 1) {
    const [{ range }] = branches;
    const rest = last ? rangeAfter(range, keyAt(format, last), reverse) : range;
    return new BranchReader(store, reverse, range, rest);
  }
  // A key that does not parse has no place in the merge. `verify` reports it.
  const position = (whole: Uint8Array, arena: Arena): Uint8Array | undefined =>
    unlessDamaged(() => positionOf(format, leadingCount, whole, arena));
  return new Merge(
    branches.map((it) =>
      new BranchReader(store, reverse, it.range, restOf(it))
    ),
    reverse,
    (hit, arena) => position(placeOf(query, hit), arena),
    last && position(last, arena),
  );
}

/** The key within `whole`, which for a unique entry also holds its value. */
function keyAt(format: IndexFormat, whole: Uint8Array): Uint8Array {
  const offsets = unlessDamaged(() => format.split(whole));
  return offsets && format.isClaim(whole, offsets)
    ? whole.subarray(0, offsets[format.size])
    : whole;
}
