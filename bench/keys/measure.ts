import type { Job } from "./jobs.ts";
import { COUNT, random } from "./workloads.ts";

/** What one job took, in nanoseconds a value. */
export interface Figure {
  readonly operation: string;
  readonly contender: string;
  readonly bytesPerKey: number;
  readonly median: number;
  /** The distance between the quartiles, as a share of the median. */
  readonly spread: number;
}

const WARM_UP_ROUNDS = 10;
/** Long enough for a turn to pay for its own garbage, not another job's. */
const TURN_MS = 15;

function turn(job: Job): number {
  // The first pass meets cold caches, and the results of the job before.
  job.run();
  const start = performance.now();
  let passes = 0;
  let elapsed: number;
  do {
    job.run();
    passes++;
    elapsed = performance.now() - start;
  } while (elapsed < TURN_MS);
  return elapsed * 1e6 / passes / COUNT;
}

/** In a fixed order, one job would always inherit the garbage of the same other. */
function shuffled<T>(items: T[]): T[] {
  return items.map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place).map(({ item }) => item);
}

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

/** Gives the jobs turns, so that a slow spell of the machine hits them alike. */
export function measure(jobs: readonly Job[], rounds: number): Figure[] {
  const times = jobs.map((): number[] => []);
  for (let count = -WARM_UP_ROUNDS; count < rounds; count++) {
    for (const index of shuffled([...jobs.keys()])) {
      const time = turn(jobs[index]);
      if (count >= 0) times[index].push(time);
    }
  }
  return jobs.map(({ operation, contender, bytesPerKey }, index) => {
    const sorted = times[index].sort((a, b) => a - b);
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) =>
      sorted[Math.floor(share * rounds)]
    );
    return {
      operation,
      contender,
      bytesPerKey: round(bytesPerKey, 1),
      median: round(median, 1),
      spread: round((high - low) / median, 2),
    };
  });
}
