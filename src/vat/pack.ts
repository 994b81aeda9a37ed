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
import { takeOffer } from "./transfer.ts";

/**
 * A smaller buffer may be a pool (ours, or that of Node's `Buffer`s), so it
 * never moves for the sake of one view. Our larger copies move, to spare a
 * second copy.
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
  /** The way to the value in hand. After a failure, to the one at fault. */
  readonly path: (string | number)[] = [];
  readonly #copies: Map<object, unknown> = new Map();
  #offered: Set<object> | undefined;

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
    for (const item of takeOffer(value) ?? []) {
      (this.#offered ??= new Set()).add(item);
    }
    if (this.#offered?.has(value)) return this.#move(value);
    if (Array.isArray(value)) return this.#copyArray(value);
    if (ArrayBuffer.isView(value)) {
      return this.#remember(value, this.#copyView(value));
    }
    if (value instanceof ByteData) {
      const bytes: Uint8Array<ArrayBuffer> = value.toByteArray();
      this.#moveIfLarge(bytes.buffer);
      return this.#standIn(value, bytes, "ByteData");
    }
    if (value instanceof Error) return this.#copyError(value);
    if (value instanceof Map) return this.#copyMap(value);
    if (value instanceof Set) return this.#copySet(value);
    if (value instanceof Date) return this.#remember(value, new Date(value));
    const copy: object =
      Object.prototype.toString.call(value) === "[object Object]"
        ? this.#copyFields(value)
        : this.#remember(value, structuredClone(value));
    // Its state is private, as that of a `Binary` or a polyfilled Temporal
    // value.
    if (!isPlain(value) && isPlain(copy) && Object.keys(copy).length === 0) {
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
      if (index in array) copy.push(this.#copyAt(index, array[index]));
      else copy.length++;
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
    if (this.#offered?.has(buffer) && !mayBePooled) {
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

  /** Keeps cycles finite, and what was one object one object. */
  #remember<T>(value: object, copy: T): T {
    this.#copies.set(value, copy);
    return copy;
  }
}

/** Whether an object has no class, in this realm or another. */
function isPlain(value: object): boolean {
  const prototype: object | null = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function isShared(buffer: ArrayBufferLike): boolean {
  return buffer[Symbol.toStringTag] === "SharedArrayBuffer";
}
