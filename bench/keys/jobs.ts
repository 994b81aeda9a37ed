// Turns a workload into jobs: one pass of one operation, by one contender,
// over all of the workload's values.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { type Contender, CONTENDERS } from "./contenders.ts";
import { COUNT, type Row, type Table } from "./workloads.ts";

/** One pass over `COUNT` values. */
export interface Job {
  readonly operation: string;
  readonly contender: string;
  readonly bytesPerKey: number;
  run(): void;
}

/** A value, in every form that the operations need. */
interface Sample {
  readonly library: Contender;
  readonly value: unknown;
  /** The table's next value. */
  readonly other: unknown;
  readonly leading: unknown;
  readonly key: Uint8Array;
  /** Where the key lies in the buffer that holds them all. */
  readonly start: number;
}

/** Results stay alive here, so that no engine can skip making them. */
const results: unknown[] = new Array(COUNT).fill(null);

/** Leaves room after each key, as ordered-binary reads past a number's end. */
const GAP = 8;

function samplesOf(tables: readonly Table[], libraries: Contender[]): Sample[] {
  let next = 0;
  return Array.from({ length: COUNT }, (_, index) => {
    const library = libraries[index % tables.length];
    const { rows } = tables[index % tables.length];
    const place = Math.floor(index / tables.length);
    const first: Row = Object.fromEntries([Object.entries(rows[place])[0]]);
    const value = library.prepare(rows[place]);
    const key = library.encode(value);
    const start = next;
    next += key.length + GAP;
    return {
      library,
      value,
      other: library.prepare(rows[(place + 1) % rows.length]),
      leading: library.prepare(first),
      key,
      start,
    };
  });
}

type Call = readonly [
  // deno-lint-ignore no-explicit-any -- each operation has its own arguments
  step: ((...args: any[]) => unknown) | undefined,
  ...args: unknown[],
];

/** Each operation on `sample`, whose key also lies in `all`. */
function callsOf(sample: Sample, all: Uint8Array): Record<string, Call> {
  const { library, value, other, leading, key, start } = sample;
  return {
    encode: [library.encode, value],
    encodeInto: [library.encodeInto, value],
    decode: library.decodeIn
      ? [library.decodeIn, all, start, start + key.length]
      : [library.decode, key],
    compare: [library.compare, value, other],
    range: [library.range, leading],
  };
}

/** Flat lists keep the loop's own cost, which every contender pays, near 3 ns. */
function passOver(calls: readonly Call[]): () => void {
  const steps = calls.map(([step]) => step!);
  // The null keeps V8 from storing offsets as doubles, which it would pass on
  // boxed. That alone halves ordered-binary's speed.
  const [firsts, seconds, thirds] = [1, 2, 3].map((place) =>
    [...calls, [null, null, null, null]].map((call) => call[place])
  );
  return () => {
    for (let index = 0; index < COUNT; index++) {
      const step = steps[index];
      results[index] = step(firsts[index], seconds[index], thirds[index]);
    }
  };
}

/** Some peers give a whole bigint back as a number, or the reverse. */
function comparable(value: unknown): unknown[] {
  return Object.values(value as Row).map((part) =>
    Number.isInteger(part) ? BigInt(part as number) : part
  );
}

/** The contenders' jobs on `tables`. Each must first give its values back. */
export function jobsOf(
  tables: readonly Table[],
  contenders: readonly string[] = Object.keys(CONTENDERS),
): Job[] {
  return contenders.flatMap((contender) => {
    const libraries = tables.map(CONTENDERS[contender]);
    if (libraries.includes(undefined)) return [];
    const samples = samplesOf(tables, libraries as Contender[]);
    const size = samples.reduce((sum, { key }) => sum + key.length, 0);
    const all = Buffer.alloc(size + COUNT * GAP);
    for (const { key, start } of samples) all.set(key, start);
    const calls = samples.map((sample) => callsOf(sample, all));
    calls.forEach(({ decode: [decode, ...args] }, index) =>
      assert.deepEqual(
        comparable(decode!(...args)),
        comparable(samples[index].value),
      )
    );
    const { operations = Object.keys(calls[0]) } = samples[0].library;
    return operations
      .filter((operation) => calls[0][operation][0])
      .map((operation) => ({
        operation,
        contender,
        bytesPerKey: size / COUNT,
        run: passOver(calls.map((each) => each[operation])),
      }));
  });
}
