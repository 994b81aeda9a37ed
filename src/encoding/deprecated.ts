// What only the files that version 0.1.0 generated import from the runtime.
// They spell out every rule of the format themselves.

import type { Codec, RangeType } from "./codec.ts";

export {
  /** @deprecated For old generated files. */
  converterInfo as converterTraits,
  /** @deprecated For old generated files. */
  formatConverted,
  /** @deprecated For old generated files. */
  parseConverted,
  /** @deprecated For old generated files. */
  readConverted,
  /** @deprecated For old generated files. */
  toStored,
} from "./converter.ts";
export {
  /** @deprecated For old generated files. */
  checkRange,
} from "./layouts/bounded.ts";
export {
  /** @deprecated For old generated files. */
  unknownNumber,
} from "./layouts/choice.ts";
export {
  /** @deprecated For old generated files. */
  compareNullable,
} from "./layouts/nullable.ts";
export {
  /** @deprecated For old generated files. */
  formatItem,
  /** @deprecated For old generated files. */
  formatList,
  /** @deprecated For old generated files. */
  ListParser,
} from "./text/list.ts";
export {
  /** @deprecated For old generated files. */
  parseName,
  /** @deprecated For old generated files. */
  unknownName,
} from "./text/names.ts";
export {
  /** @deprecated For old generated files. */
  within,
} from "../wire/fault.ts";
export {
  /** @deprecated For old generated files. */
  holdInt53,
  /** @deprecated For old generated files. */
  writeHeldInt53,
} from "../wire/int.ts";
export {
  /** @deprecated For old generated files. */
  invert,
  /** @deprecated For old generated files. */
  readArrayEnd,
  /** @deprecated For old generated files. */
  readNull,
  /** @deprecated For old generated files. */
  readPrefix,
  /** @deprecated For old generated files. */
  writePrefix,
} from "../wire/markers.ts";

/**
 * The codec of a struct or a tuple.
 *
 * @deprecated For old generated files.
 */
export interface SequenceCodec<T> extends Codec<T> {
  /** The fields, in key order. The first one's type also writes the prefix. */
  fields(): readonly {
    readonly name: string | number;
    readonly type: RangeType<unknown>;
  }[];
  /** Never called. */
  quickCalls?(
    plainly: {
      encode(value: T): Uint8Array;
      encodeAlone(value: T, size: number): Uint8Array;
      encodeInto(value: T, target: Uint8Array, offset?: number): number;
    },
    pool: {
      readonly buffer: ArrayBuffer;
      readonly bytes: Uint8Array;
      used: number;
      readonly limit: number;
      renew(): void;
    },
  ): {
    encode(value: T): Uint8Array;
    encodeInto(value: T, target: Uint8Array, offset?: number): number;
  };
}
