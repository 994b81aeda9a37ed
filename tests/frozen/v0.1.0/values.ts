// A program written against this release, with the values behind keys.json.
// Each list is in the order of its keys.

import * as keys from "./keys.ts";

const UUID = "0123abcd-4567-89ef-fedc-ba9876543210";

export const Order: keys.Order[] = [
  { tenant: "", placed: new Date(0), status: "open", note: "" },
  {
    tenant: "acme",
    placed: new Date("2026-01-01Z"),
    status: "paid",
    note: null,
  },
  {
    tenant: "acme",
    placed: new Date(-1),
    status: "shipped",
    note: "x\0\x01é😀",
  },
];

export const Numbers: keys.Numbers[] = [
  [
    -128,
    -32768,
    -(2 ** 31),
    1 - 2 ** 53,
    -(2n ** 63n),
    0,
    -1.5,
    -0,
    -(10n ** 30n),
    "-1.50",
    0,
  ],
  [
    127,
    32767,
    2 ** 31 - 1,
    2 ** 53 - 1,
    2n ** 63n - 1n,
    251,
    Infinity,
    NaN,
    0n,
    "1E+3",
    100,
  ],
];

const texts: keys.Texts = {
  flag: false,
  letter: "\ud800",
  name: "größe",
  blob: Uint8Array.of(0, 1, 255),
  digest: Uint8Array.of(0, 1, 2, 255),
  id: UUID,
  address: "2001:db8::1",
  link: new URL("urn:example:a"),
  owner: { case: "user", value: UUID },
  grid: [[], [1, null]],
  chunks: [new Uint8Array(), Uint8Array.of(0)],
  java: [-1, 1000],
};

export const Texts: keys.Texts[] = [
  texts,
  { ...texts, letter: null, link: null, owner: { case: "team", value: null } },
  { ...texts, flag: true, owner: { case: "robot", value: "high" }, java: null },
];

export const Times: keys.Times[] = [[
  Temporal.Instant.from("2026-01-01T00:00:00.000000001Z"),
  Temporal.PlainDate.from("1969-12-31"),
  Temporal.PlainTime.from("23:59:59.5"),
  Temporal.PlainDateTime.from("2000-02-29T12:00"),
  Temporal.ZonedDateTime.from("2020-07-01T12:00+02:00[Europe/Berlin]"),
  Temporal.Duration.from("-PT1M30S"),
]];

/** The orders of one tenant since 1970. */
export const recent: { contains(key: Uint8Array): boolean } = keys.Order.range(
  { tenant: "acme" },
  { placed: { gte: new Date(0) } },
);
