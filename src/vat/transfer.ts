import { wrongType } from "../bytes/checks.ts";

const transferLists: WeakMap<object, readonly object[]> =
  /* @__PURE__ */ new WeakMap();

/**
 * Marks an argument or a result so that the listed parts of it (`ArrayBuffer`s,
 * ports, streams) move to the other thread instead of being copied. The sender
 * must not use them again.
 *
 * A view of part of a buffer of up to 64 KiB is copied all the same. Such a
 * buffer is usually a pool that other keys or `Buffer`s live in.
 *
 * @example
 * ```ts
 * import { transfer, WorkerVat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * const bytes = new Uint8Array(1 << 20);
 * const size = await WorkerVat.spawn(
 *   (received: Uint8Array) => received.length,
 *   transfer(bytes, [bytes.buffer]),
 * );
 * assert.equal(size, 1 << 20);
 * assert.equal(bytes.length, 0);
 * ```
 */
export function transfer<T extends object>(
  value: T,
  transferables: readonly object[],
): T {
  if (Object(value) !== value) throw wrongType("transfer", "an object", value);
  if (!Array.isArray(transferables)) {
    throw wrongType("transfer", "a list of what to move", transferables);
  }
  const view: number = transferables.findIndex(ArrayBuffer.isView);
  if (view >= 0) {
    throw new TypeError(
      `Cannot transfer: item ${view} of the list is a view; list its buffer`,
    );
  }
  transferLists.set(value, transferables);
  return value;
}

/** What `transfer` listed for `value`. A mark serves for one message. */
export function takeTransferList(value: object): readonly object[] | undefined {
  const list: readonly object[] | undefined = transferLists.get(value);
  if (list !== undefined) transferLists.delete(value);
  return list;
}
