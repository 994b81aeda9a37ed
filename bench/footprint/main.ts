/**
 * What one generated struct costs besides time a key: bytes in a bundle,
 * milliseconds to import, and garbage.
 *
 * ```sh
 * deno run -A bench/footprint/main.ts
 * deno run -A tests/support/node_build.ts bench/footprint/main.ts # on Node
 * ```
 *
 * @module
 */

import { execFileSync } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { getHeapStatistics } from "node:v8";
import { gzipSync } from "node:zlib";
import { RUN, RUNTIME } from "../runtime.ts";
import { quantile } from "../statistics.ts";
import { bundleStruct } from "./bundle.ts";
import { Mixed } from "./keys.ts";

const ROUNDS = 41;

const median = (samples: number[]): number => quantile(samples, 0.5);

/** The median milliseconds of the first program, and of each other over it. */
function timePrograms(...programs: URL[]): number[] {
  const times = programs.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    programs.forEach((program, index) => {
      const start = performance.now();
      execFileSync(process.execPath, [...RUN, fileURLToPath(program)]);
      times[index].push(performance.now() - start);
    });
  }
  // Differences within a round, because the machine's speed drifts between rounds.
  return times.map((own, index) =>
    median(own.map((time, round) => index ? time - times[0][round] : time))
  );
}

const rows: Mixed[] = Array.from({ length: 4000 }, (_, index) => ({
  tenant: (index * 7919 + 50_000).toString(36),
  serial: 1_700_000_000_000 + index * 7919,
  kind: (index / 4001).toString(36),
  rank: index * 499 - 1_000_000,
}));

/** The heap's growth for each call. A pass is too short to meet a collection often. */
function garbageOf(call: (row: Mixed) => unknown): number {
  return median(Array.from({ length: 20 * ROUNDS }, () => {
    const before = getHeapStatistics().used_heap_size;
    // Until it is optimized, `for...of` makes 40 bytes of garbage a turn itself.
    for (let index = 0; index < rows.length; index++) call(rows[index]);
    return (getHeapStatistics().used_heap_size - before) / rows.length;
  }));
}

console.log(RUNTIME);

const { code } = await bundleStruct();
const zipped = gzipSync(code, { level: 9 }).length;
console.log(`Bundle: ${code.length} bytes, ${zipped} gzipped`);

const [empty, imported, used] = timePrograms(
  new URL("./empty.ts", import.meta.url),
  new URL("./keys.ts", import.meta.url),
  new URL("./first_key.ts", import.meta.url),
);
console.log(`Empty program: ${empty.toFixed(1)} ms`);
console.log(`Import: ${imported.toFixed(1)} ms more`);
console.log(`Import and a first key: ${used.toFixed(1)} ms more`);

const target = new Uint8Array(256);
const inPlace = garbageOf((row) => Mixed.encodeInto(row, target));
const pooled = garbageOf((row) => Mixed.encode(row));
console.log(`encodeInto: ${inPlace.toFixed(1)} heap bytes a call`);
console.log(`encode: ${pooled.toFixed(1)} heap bytes a call`);
