// Keys and bounds go to the web's own functions with no cast.

import { ByteData, IntEncoding } from "@ordkey/ordkey";
import { EventKey, Order } from "./shop.ts";

const key = EventKey.encode({ tenant: "a", at: 1, kind: "open" });
const range = EventKey.range({ tenant: "a" });

export const sources: BufferSource[] = [
  key,
  new IntEncoding().encode(1),
  ByteData.from(key).toByteArray(),
  Order.key.encode({ number: 1 }),
];
export const blob = new Blob([key]);
export const response = new Response(key);
export const digest = crypto.subtle.digest("SHA-256", key);
export const bounds = IDBKeyRange.bound(range.start, range.end);
export const boundBytes = new Blob([range.start, range.end ?? ""]);

/** A subclass as it was written for the first release. */
export class OldEncoding extends IntEncoding {
  override decode(bytes: Uint8Array): number {
    return super.decode(bytes);
  }
}
