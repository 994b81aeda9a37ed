import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { ordkey } from "../support/cli.ts";

export const SPEC = `namespace: urn:example:shop
encodings:
  Status:
    enum: [open, paid, shipped]
  OrderKey:
    prefix: 7
    struct:
      tenant: string
      placed: date desc
      status: Status
      note: string?
  Owner:
    union: { user: int, groups: "string?[] desc" }
  Line:
    struct: { owner: Owner, sizes: "Size[]" }
  Size: { type: int, min: 1, max: 9 }
  Pair: { tuple: [int, boolean] }
  Odd:
    struct: { constructor: int, first-name: string }
  Text: { type: string }
  Blob: { type: bytes }
  Int: { type: int53 }
  Long: { type: long }
  Big: { type: bigint }
  Price: { type: decimal }
  Real: { type: double }
  Single: { type: float }
  When: { type: date }
  Moment: { type: instant }
  Zoned: { type: zoned-date-time }
  Times:
    tuple: [instant, plain-date, plain-time, plain-date-time, zoned-date-time, duration]
`;

export const ORDER =
  '{"tenant":"acme","placed":"2026-01-01T00:00:00.000Z","status":"paid","note":null}';
export const ORDER_KEY = "0761636d650003fe648925587701ff";

const folder = fs.mkdtempSync(join(tmpdir(), "ordkey-keys-"));
process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));

/** The path of a file that holds `SPEC`. */
export const SPEC_FILE = join(folder, "keys.yaml");
fs.writeFileSync(SPEC_FILE, SPEC);

/** `items`, each ended by a line feed. */
export function lines(items) {
  return items.map((item) => `${item}\n`).join("");
}

/** Runs a command on an entry of `SPEC`, with `input` as its standard input. */
export function run(command, name, input, ...rest) {
  return ordkey([command, SPEC_FILE, name, ...rest], { input });
}

/** The output of a run that must succeed in silence. */
export async function outputOf(running) {
  const { status, stdout, stderr } = await running;
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
  return stdout;
}

/** The message of a run that must fail with `status`. */
export async function failureOf(running, status = 1) {
  const outcome = await running;
  assert.equal(outcome.status, status, outcome.stderr);
  return outcome.stderr.trimEnd();
}

/** Rows of `OrderKey` in no order, of which many are equal. */
export function orders(count) {
  let state = 1;
  const below = (limit) => (state = state * 48_271 % 0x7fffffff) % limit;
  return Array.from({ length: count }, () =>
    JSON.stringify({
      tenant: ["a", "ab", "a\0", "Zoë", "注文"][below(5)],
      placed: new Date(below(200) * 86_400_000),
      status: ["open", "paid", "shipped"][below(3)],
      note: below(2) ? null : "x".repeat(below(4) * 9),
    }));
}

/** What `LC_ALL=C sort` makes of lines of ASCII. */
export function sorted(text) {
  return lines(text.split("\n").slice(0, -1).sort());
}
