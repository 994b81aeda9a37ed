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
