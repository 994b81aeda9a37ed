import { fromHex } from "../../bytes/hex.ts";
import { concat } from "./bytes.ts";

/** Where the parts of a collection lie under its prefix. */
export class KeySpace {
  readonly prefix: Uint8Array;
  /** The key of the record, which comes before all else. */
  readonly record: Uint8Array;
  /** What the keys of the rows start with. */
  readonly rows: Uint8Array;

  constructor(prefix: Uint8Array) {
    this.prefix = prefix;
    this.record = concat(prefix, Uint8Array.of(0));
    this.rows = concat(prefix, Uint8Array.of(1));
  }

  /** What the keys of the index with `tag` start with. */
  index(tag: string): Uint8Array {
    return concat(this.prefix, fromHex(tag));
  }

  /** Holds the key of the last row that the build of that index has passed. */
  progress(tag: string): Uint8Array {
    return concat(this.record, fromHex(tag));
  }
}
