// A program written against this release, with the values behind keys.json.
// Each list is in the order of its keys.

import * as keys from "./keys.ts";

const event: keys.Event = {
  tenant: "acme",
  serial: 2 ** 40 + 7,
  at: new Date("2026-01-01Z"),
  status: "paid",
  note: "größe",
};

export const Event: keys.Event[] = [
  { ...event, tenant: "", note: "\0\x01" },
  event,
  { ...event, serial: -1, note: null },
  { ...event, tenant: "z".repeat(70) + "😀" },
];

export const Numbers: keys.Numbers[] = [
  [-128, -32768, 1 - 2 ** 53, -(2n ** 63n), 0, -1.5, -0, 0],
  [127, 32767, 1767225600000, 2n ** 63n - 1n, 251, Infinity, NaN, 100],
];

const nested: keys.Nested = {
  tags: ["com", "example"],
  flag: true,
  letter: "é",
  blob: Uint8Array.of(0, 1, 255),
  digest: Uint8Array.of(0, 255),
  price: "10.50",
  link: new URL("urn:example:a"),
  owner: { case: "user", value: "0123abcd-4567-89ef-fedc-ba9876543210" },
};

export const Nested: keys.Nested[] = [
  nested,
  { ...nested, tags: [], link: null, owner: { case: "team", value: null } },
];

/** One tenant's events with a positive serial number. */
export const recent: { contains(key: Uint8Array): boolean } = keys.Event.range(
  { tenant: "acme" },
  { serial: { gt: 0 } },
);

/** A subclass with the signatures of this release. */
export class Counted extends keys.EventEncoding {
  count: number = 0;

  override encode(value: keys.Event): Uint8Array {
    this.count++;
    return super.encode(value);
  }

  override decode(bytes: Uint8Array, start?: number, end?: number): keys.Event {
    this.count++;
    return super.decode(bytes, start, end);
  }
}

/** The greatest of `others` and one key. */
export function last(others: Uint8Array[]): Uint8Array {
  let found = keys.Event.encode(event);
  for (const other of others) {
    if (keys.Event.compare(keys.Event.decode(other), event) > 0) found = other;
  }
  return found;
}
