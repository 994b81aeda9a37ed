// What a lock file remembers. docs/lock-file.md defines the format.

import type { Entry } from "../layout.ts";

/** The version of the format. Version 1 must stay readable for ever. */
export const LOCK_VERSION = 1;
/** The size of a lock file in bytes: far more than the largest spec makes. */
export const MAX_LOCK_SIZE = 64 * 1024 * 1024;

/** An id that keys may be stored under. */
export interface Locked {
  readonly id: string;
  readonly name: string;
  readonly prefix?: number | string;
  /** Whether it has left the spec. Its id and prefix stay reserved. */
  readonly removed: boolean;
  /** A removed entry loses its layout when an entry that it used is broken. */
  readonly entry?: Entry;
}

/** Every id that a spec has, or has had. */
export type Lock = ReadonlyMap<string, Locked>;
