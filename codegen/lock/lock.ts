// What a lock file remembers. docs/lock-file.md defines the format.

import type { Entry, KeyField, Member } from "../layout.ts";

/** The newest version of the format. Every earlier one must stay readable. */
export const LOCK_VERSION = 2;
/** The size of a lock file in bytes: far more than the largest spec makes. */
export const MAX_LOCK_SIZE = 64 * 1024 * 1024;

/** An id that keys may be stored under. */
export interface Locked {
  readonly id: string;
  readonly name: string;
  readonly prefix?: number | string;
  /** Whether it has left the spec. Its id and prefix stay reserved. */
  readonly removed: boolean;
  /** Once removed, it loses its layout when an entry that it used is broken. */
  readonly entry?: Entry;
  /** A collection has this in place of `entry`. */
  readonly rows?: LockedRows;
}

/** The layout of a collection. */
export interface LockedRows {
  readonly fields: readonly LockedField[];
  readonly key: readonly KeyField[];
  /** Every index that it ever had, since a store may still hold it. */
  readonly indexes: readonly LockedIndex[];
}

export interface LockedField extends Member {
  /** The bytes of its default, in hexadecimal. */
  readonly default?: string;
  /** Whether it came later than the collection, so that rows may lack it. */
  readonly added: boolean;
}

export interface LockedIndex {
  readonly name: string;
  readonly tag: string;
  readonly definition: string;
}

/** Every id that a spec has, or has had. */
export type Lock = ReadonlyMap<string, Locked>;
