import { quantile } from "../statistics.ts";

/** The contender that every ratio is taken over. */
export const OURS = "ordkey";
/** The fastest peer. */
export const RIVAL = "ordered-binary";

/** What one job took, in nanoseconds a value. */
export interface Figure {
  readonly operation: string;
  readonly contender: string;
  readonly bytesPerKey: number;
  readonly median: number;
  /** The distance between the quartiles, as a share of the median. */
  readonly spread: number;
  /** The median of its time over ordkey's in the same round. */
  readonly ratio: number;
  /** The lowest and the highest ratio of any process. */
  readonly ratios: readonly [number, number];
}

/** The medians of several processes, each of which measured the same jobs. */
export function combine(processes: readonly Figure[][]): Figure[] {
  return processes[0].map((figure, job) => {
    const at = (field: "median" | "spread" | "ratio", share: number): number =>
      quantile(processes.map((figures) => figures[job][field]), share);
    return {
      ...figure,
      median: at("median", 0.5),
      spread: at("spread", 0.5),
      ratio: at("ratio", 0.5),
      ratios: [at("ratio", 0), at("ratio", 1)],
    };
  });
}
