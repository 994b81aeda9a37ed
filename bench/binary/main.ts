/**
 * Large inputs: peak memory, growth of time with size, and copying beside the
 * runtime's own pipeline. The argument is the larger size in MB. It needs three
 * times that in the temporary directory.
 *
 * ```sh
 * deno run -A bench/binary/main.ts 2000
 * deno run -A tests/support/node_build.ts bench/binary/main.ts 2000 # on Node
 * ```
 *
 * @module
 */

import assert from "node:assert/strict";
import { randomFillSync } from "node:crypto";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { pipeline } from "node:stream/promises";
import { Binary, BinaryBuilder } from "@ordkey/ordkey/binary";

const MB = 1_000_000;
/** The first round also pays for growing the page cache, so the best counts. */
const ROUNDS = 3;
const COPY_ROUNDS = 5;

const large = Number(process.argv[2] ?? 2000);
const small = Math.ceil(large / 10);
const tempDir = fs.mkdtempSync(join(tmpdir(), "ordkey-bench-"));
const [source, copy] = [join(tempDir, "source"), join(tempDir, "copy")];

interface Times {
  readonly wall: number;
  readonly user: number;
}

function writeSource(megabytes: number): void {
  const block = randomFillSync(new Uint8Array(MB));
  const file = fs.openSync(source, "w");
  for (let i = 0; i < megabytes; i++) fs.writeSync(file, block.fill(i, 0, 8));
  // Otherwise the disk would still be busy with this during the measurement.
  fs.fsyncSync(file);
  fs.closeSync(file);
}

/** A job's seconds on the clock, and of computing outside the kernel. */
async function time(job: () => Promise<void>): Promise<Times> {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await job();
  const wall = (performance.now() - start) / 1000;
  const user = (process.cpuUsage().user - usage.user) / 1_000_000;
  fs.rmSync(copy);
  return { wall, user };
}

async function bestTime(job: () => Promise<void>): Promise<Times> {
  const times: Times[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await time(job));
  return times.sort((a, b) => a.wall - b.wall)[0];
}

/** In bytes. On Linux, `maxRSS` includes the process that started this one. */
function peakMemory(): number {
  const kibibytes = process.platform === "linux"
    ? /VmHWM:\s*(\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))![1]
    : process.resourceUsage().maxRSS;
  return Number(kibibytes) * 1024;
}

function printGrowth(name: string, slow: number, fast: number): void {
  const ratio = (slow / large) / (fast / small);
  console.log(
    `${name}: ${slow.toFixed(2)} s, ${fast.toFixed(2)} s, ${ratio.toFixed(2)}x`,
  );
}

/** Through a builder, out to a file, and compared with the source. */
async function roundTrip(): Promise<void> {
  const builder = new BinaryBuilder({ tempDir });
  for await (const chunk of fs.createReadStream(source)) {
    await builder.append(chunk);
  }
  const built = await builder.build();
  await built.toFile(copy);
  await built.dispose();
  assert.ok(await Binary.fromFile(copy).equals(Binary.fromFile(source)));
}

async function ownPipeline(): Promise<void> {
  if (!("Deno" in globalThis)) {
    return await pipeline(
      fs.createReadStream(source),
      fs.createWriteStream(copy),
    );
  }
  await (await Deno.open(source)).readable.pipeTo(
    (await Deno.create(copy)).writable,
  );
}

try {
  writeSource(large);
  const largeTrip = await bestTime(roundTrip);
  const peak = peakMemory() / MB;
  const largeControl = await bestTime(ownPipeline);
  writeSource(small);
  const smallTrip = await bestTime(roundTrip);
  const smallControl = await bestTime(ownPipeline);

  console.log(`${large} MB, ${small} MB, and their ratio a byte (linear: 1)`);
  printGrowth("Round trip", largeTrip.wall, smallTrip.wall);
  printGrowth("Round trip, user CPU", largeTrip.user, smallTrip.user);
  // This shows how far from linear the disk and the page cache are themselves.
  printGrowth("Pipeline copy", largeControl.wall, smallControl.wall);
  console.log(`Peak RSS: ${peak.toFixed(0)} MB`);

  let [ours, theirs] = [Infinity, Infinity];
  for (let round = 0; round < COPY_ROUNDS; round++) {
    const { wall } = await time(() => Binary.fromFile(source).toFile(copy));
    ours = Math.min(ours, wall);
    theirs = Math.min(theirs, (await time(ownPipeline)).wall);
  }
  console.log(
    `Copy of ${small} MB: toFile ${ours.toFixed(3)} s, ` +
      `pipeline ${theirs.toFixed(3)} s, ` +
      `${(ours / theirs).toFixed(2)}x`,
  );
} finally {
  fs.rmSync(tempDir, { recursive: true });
}
