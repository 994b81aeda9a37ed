/**
 * Makes values ready to cross to another thread.
 *
 * A message may wait for its batch, so its value is copied at once. Later
 * changes then cannot reach it, the calls of a batch share no object, and a
 * value that cannot be cloned fails alone.
 */

import { ByteData } from "../bytes/byte_data.ts";
import { describeValue } from "../bytes/checks.ts";
import { emptyRecord, type ErrorRecord, fillRecord } from "./error_record.ts";
import { messageOf } from "./errors.ts";
import type { Parcel, StandIns } from "./protocol.ts";
import { isError, isMap, isPlainObject, isSet, tagOf } from "./realm.ts";
import { takeTransferList } from "./transfer.ts";

/**
 * A buffer up to this size may be a pool (ours, or that of Node's `Buffer`s),
 * so it is never transferred for one view. Larger copies that we make are
 * transferred, to avoid copying them again.
 */
const LARGE_BUFFER: number = 65_536;

/** A value nested much deeper can overflow the stack of the receiver. */
const MAX_DEPTH: number = 1000;

type ViewClass = new (buffer: ArrayBuffer) => ArrayBufferView;

/** Packs `value`, which error messages call `name`. */
export function pack(value: unknown, name: string): Parcel {
  if (isScalar(value)) return { value };
  const packer: Packer = new Packer();
  try {
    const copy: unknown = packer.copy(value);
    return { value: copy, standIns: packer.standIns, moved: packer.moved };
  } catch (cause) {
    const path: string = packer.path.slice(0, 12).map((key: string | number) =>
      typeof key === "number" ? `[${key}]` : `.${key}`
    ).join("");
    throw cloneError(name + path, cause);
  }
}

/** Packs an array that no one else holds. */
export function packArguments(args: readonly unknown[]): Parcel {
  return args.every(isScalar) ? { value: args } : pack(args, "arguments");
}

export function cloneError(what: string, cause: unknown): Error {
  return new DOMException(
    `Cannot send ${what} to another thread: ${messageOf(cause)}`,
    "DataCloneError",
  );
}

function isScalar(value: unknown): boolean {
  return typeof value === "object"
    ? value === null
    : typeof value !== "function" && typeof value !== "symbol";
}

class Packer {
  standIns: StandIns | undefined;
  moved: object[] | undefined;
  /** The path of the value being copied, or of the one that failed. */
  readonly path: (string | number)[] = [];
  readonly #copies: Map<object, unknown> = new Map();
  #transferables: Set<object> | undefined;

  copy(value: unknown): unknown {
    if (isScalar(value)) return value;
    if (typeof value !== "object" || value === null) {
      throw new TypeError(`a ${typeof value} cannot be cloned`);
    }
    if (this.path.length > MAX_DEPTH) {
      throw new RangeError(`it is nested more than ${MAX_DEPTH} deep`);
    }
    return this.#copies.get(value) ?? this.#copyObject(value);
  }

  #copyObject(value: object): unknown {
    for (const item of takeTransferList(value) ?? []) {
      (this.#transferables ??= new Set()).add(item);
    }
    if (this.#transferables?.has(value)) return this.#move(value);
    if (Array.isArray(value)) return this.#copyArray(value);
    if (ArrayBuffer.isView(value)) {
      return this.#remember(value, this.#copyView(value));
    }
    if (value instanceof ByteData) {
      const bytes: Uint8Array<ArrayBuffer> = value.toByteArray();
      this.#moveIfLarge(bytes.buffer);
      return this.#standIn(value, bytes, "ByteData");
    }
    const tag: string = tagOf(value);
    if (tag === "Object" && isPlainObject(value)) {
      return this.#copyFields(value);
    }
    if (isError(value)) return this.#copyError(value);
    if (isMap(value)) return this.#copyMap(value);
    if (isSet(value)) return this.#copySet(value);
    if (value instanceof Date) return this.#remember(value, new Date(value));
    const copy: object = tag === "Object"
      ? this.#copyFields(value)
      : this.#remember(value, structuredClone(value));
    // A `Binary` or a polyfilled Temporal value has only private fields.
    if (
      !isPlainObject(value) && isPlainObject(copy) &&
      Object.keys(copy).length === 0
    ) {
      throw new TypeError(
        `${describeValue(value)} would arrive as an empty object`,
      );
    }
    return copy;
  }

  #copyAt(key: string | number, value: unknown): unknown {
    if (isScalar(value)) return value;
    this.path.push(key);
    const copy: unknown = this.copy(value);
    this.path.pop();
    return copy;
  }

  #copyArray(array: readonly unknown[]): unknown[] {
    const copy: unknown[] = this.#remember(array, []);
    for (let index: number = 0; index < array.length; index++) {
      if (!(index in array)) return this.#copySparse(array, copy);
      copy.push(this.#copyAt(index, array[index]));
    }
    return copy;
  }

  /** Finishes `copy` by the keys of `array`, which may have billions of holes. */
  #copySparse(array: readonly unknown[], copy: unknown[]): unknown[] {
    const firstHole: number = copy.length;
    copy.length = array.length;
    for (const key of Object.keys(array).slice(firstHole)) {
      const index: number = Number(key) >>> 0;
      if (String(index) === key) {
        copy[index] = this.#copyAt(index, array[index]);
      }
    }
    return copy;
  }

  #copyFields(object: object): object {
    const copy: Record<string, unknown> = this.#remember(object, { ...object });
    for (const key of Object.keys(copy)) {
      if (!isScalar(copy[key])) copy[key] = this.#copyAt(key, copy[key]);
    }
    return copy;
  }

  #copyMap(map: Map<unknown, unknown>): object {
    const copy: Map<unknown, unknown> = this.#remember(map, new Map());
    for (const [key, value] of map) {
      copy.set(this.#copyAt(copy.size, key), this.#copyAt(copy.size, value));
    }
    return copy;
  }

  #copySet(set: Set<unknown>): object {
    const copy: Set<unknown> = this.#remember(set, new Set());
    for (const member of set) copy.add(this.#copyAt(copy.size, member));
    return copy;
  }

  #copyError(error: Error): ErrorRecord {
    const record: ErrorRecord = emptyRecord(error);
    this.#standIn(error, record, "Error");
    const depth: number = this.path.length;
    fillRecord(record, error, (field: unknown) => {
      try {
        return this.#copyAt("field", field);
      } finally {
        this.path.length = depth;
      }
    });
    return record;
  }

  /** Structured cloning would take the whole buffer along. */
  #copyView(view: ArrayBufferView): ArrayBufferView {
    const { buffer, byteOffset, byteLength } = view;
    if (isShared(buffer)) return view;
    const mayBePooled: boolean = byteLength < buffer.byteLength &&
      buffer.byteLength <= LARGE_BUFFER;
    if (this.#transferables?.has(buffer) && !mayBePooled) {
      this.copy(buffer);
      return view;
    }
    const own: ArrayBuffer = (buffer as ArrayBuffer)
      .slice(byteOffset, byteOffset + byteLength);
    this.#moveIfLarge(own);
    const type: string = Reflect.get(view, Symbol.toStringTag);
    return new (Reflect.get(globalThis, type) as ViewClass)(own);
  }

  #moveIfLarge(ownBuffer: ArrayBuffer): void {
    if (ownBuffer.byteLength > LARGE_BUFFER) {
      (this.moved ??= []).push(ownBuffer);
    }
  }

  #move(value: object): object {
    (this.moved ??= []).push(value);
    return this.#remember(value, value);
  }

  #standIn(value: object, copy: object, type: "ByteData" | "Error"): object {
    (this.standIns ??= new Map()).set(copy, type);
    return this.#remember(value, copy);
  }

  /** Preserves cycles and shared references. */
  #remember<T>(value: object, copy: T): T {
    this.#copies.set(value, copy);
    return copy;
  }
}

function isShared(buffer: ArrayBufferLike): boolean {
  return buffer[Symbol.toStringTag] === "SharedArrayBuffer";
}
