import { quantile } from "../statistics.ts";
import type { Figure } from "./figure.ts";
import type { Job } from "./jobs.ts";
import { COUNT, random } from "./workloads.ts";

const WARM_UP_ROUNDS = 6;
/** Long enough for a turn to pay for its own garbage, not another job's. */
const TURN_MS = 15;

function turn(job: Job, now: () => number): number {
  // The first pass meets cold caches, and the results of the job before.
  job.run();
  const end = performance.now() + TURN_MS;
  const start = now();
  let passes = 0;
  do {
    job.run();
    passes++;
  } while (performance.now() < end);
  return (now() - start) * 1000 / passes / COUNT;
}

/** In a fixed order, one job would always inherit the garbage of the same other. */
function shuffled<T>(items: readonly T[]): T[] {
  return items.map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place).map(({ item }) => item);
}

function round(value: number, digits: number): number {
  return Number(value.toFixed(digits));
}

/**
 * Times `jobs`, of which ordkey's come first, by the microseconds of `now`. The
 * jobs of one operation take their turns in a row, so that a slow spell of the
 * machine hits them alike.
 */
export function measure(
  jobs: readonly Job[],
  rounds: number,
  now: () => number,
): Figure[] {
  const alike = ({ operation }: Job): Job[] =>
    jobs.filter((job) => job.operation === operation);
  const groups = jobs.filter((job) => alike(job)[0] === job).map(alike);
  const times = new Map(jobs.map((job) => [job, [] as number[]]));
  for (let count = -WARM_UP_ROUNDS; count < rounds; count++) {
    for (const job of shuffled(groups).flatMap(shuffled)) {
      const time = turn(job, now);
      if (count >= 0) times.get(job)!.push(time);
    }
  }
  return [...times].map(([job, own]) => {
    const ours = times.get(alike(job)[0])!;
    const [low, median, high] = [0.25, 0.5, 0.75].map((share) =>
      quantile(own, share)
    );
    const ratios = own.map((time, index) => time / ours[index]);
    const ratio = round(quantile(ratios, 0.5), 3);
    return {
      operation: job.operation,
      contender: job.contender,
      bytesPerKey: round(job.bytesPerKey, 1),
      median: round(median, 1),
      spread: round((high - low) / median, 2),
      ratio,
      ratios: [ratio, ratio],
    };
  });
}
