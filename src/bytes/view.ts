/**
 * The key of the method that lends an object's bytes without copying them. It
 * never leaves the package, and code that uses it only reads what it is lent.
 *
 * @internal
 */
export const VIEW: unique symbol = /* @__PURE__ */ Symbol("view");

/** A `ByteData` or a `ByteWriter`, as a `ByteReader` sees them. */
export interface ByteSource {
  /** Returns a copy of the bytes. */
  toByteArray(): Uint8Array;
  /**
   * Lends the bytes as one array whose content never changes.
   *
   * @internal
   */
  [VIEW](): Uint8Array;
}

/** A `Uint8Array` as it is, an `ArrayBuffer` as a view of it, and nothing else. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (isBytes(value)) return value;
  return Object.prototype.toString.call(value) === "[object ArrayBuffer]"
    ? new Uint8Array(value as ArrayBuffer)
    : undefined;
}

/** Recognizes arrays from other realms too, such as frames and test sandboxes. */
export function isBytes(value: unknown): value is Uint8Array {
  return value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) &&
      (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array");
}
