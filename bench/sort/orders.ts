// The benchmark's input: orders of a thousand tenants, in no order.

import fs from "node:fs";

/** The spec of the rows, whose entry is `OrderKey`. */
export const SPEC: string = `namespace: urn:example:shop
encodings:
  Status:
    enum: [open, paid, shipped]
  OrderKey:
    prefix: 7
    struct:
      tenant: string
      placed: date desc
      status: Status
      id: int53
      note: string?
`;

const STATUSES: readonly string[] = ["open", "paid", "shipped"];
const NOTES: readonly string[] = ["gift", "leave at the door", "für Büro 3"];
const FIRST_DAY: number = Date.UTC(2025, 0, 1);
const SECONDS_A_YEAR = 365 * 86_400;
const ROWS_A_WRITE = 10_000;

/** Writes `count` rows of JSON Lines, the same ones on every run. */
export function writeOrders(path: string, count: number): void {
  let state: number = 1;
  const below = (limit: number): number =>
    (state = state * 48_271 % 0x7fffffff) % limit;
  const row = (id: number): string =>
    JSON.stringify({
      tenant: `tenant-${below(1000)}`,
      placed: new Date(FIRST_DAY + below(SECONDS_A_YEAR) * 1000 + below(1000)),
      status: STATUSES[below(STATUSES.length)],
      id,
      note: NOTES[below(4 * NOTES.length)] ?? null,
    }) + "\n";

  fs.writeFileSync(path, "");
  for (let first: number = 0; first < count; first += ROWS_A_WRITE) {
    const length: number = Math.min(ROWS_A_WRITE, count - first);
    const rows: string[] = Array.from({ length }, (_, at) => row(first + at));
    fs.appendFileSync(path, rows.join(""));
  }
}
