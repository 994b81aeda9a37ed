/**
 * `ByteData` beside `Buffer` on large flat data, and the cost of many joins.
 * The argument is the size of that data in MiB.
 *
 * ```sh
 * deno run -A bench/bytes/main.ts 16
 * deno run -A tests/support/node_build.ts bench/bytes/main.ts 16 # on Node
 * ```
 *
 * @module
 */

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import process from "node:process";
import { ByteData } from "@ordkey/ordkey";

const ROUNDS = 15;
const MEBIBYTES = Number(process.argv[2] ?? 16);
const SIZE = MEBIBYTES * 2 ** 20;
const JOINS = MEBIBYTES * 12_500;

/** Times two jobs in turns, checks their answers, and prints the best time of each. */
function race(name: string, ours: () => unknown, theirs: () => unknown): void {
  assert.equal(ours(), theirs());
  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    [ours, theirs].forEach((job, i) => {
      const start = performance.now();
      job();
      best[i] = Math.min(best[i], performance.now() - start);
    });
  }
  const times = best.map((ms) => `${ms.toFixed(2)} ms`.padStart(11)).join("");
  console.log(`${name.padEnd(18)}${times}  ${(best[0] / best[1]).toFixed(2)}x`);
}

/** Appends and prepends in turn, and returns the mean size of a piece. */
function alternate(count: number): number {
  const piece = ByteData.zeros(100);
  let data = ByteData.empty();
  for (let i = 0; i < count; i++) {
    data = i % 2 ? data.concat(piece) : piece.concat(data);
  }
  return data.size / count;
}

const left = Buffer.from(new Uint8Array(SIZE).map((_, i) => i % 251).buffer);
left[SIZE - 1] = 255;
const right = Buffer.from(left);
const needle = left.subarray(-8);
const [a, b] = [ByteData.from(left), ByteData.from(right)];

console.log(
  `${MEBIBYTES} MiB: ByteData, Buffer, and their ratio`,
);
race("compareTo", () => a.compareTo(b), () => left.compare(right));
race("equals", () => a.equals(b), () => left.equals(right));
race("indexOf, 1 byte", () => a.indexOf(255), () => left.indexOf(255));
race("indexOf, 8 bytes", () => a.indexOf(needle), () => left.indexOf(needle));

console.log(
  `\n${JOINS} joins, a tenth of that, and their ratio (quadratic: 100)`,
);
race("alternating", () => alternate(JOINS), () => alternate(JOINS / 10));
