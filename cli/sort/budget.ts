const KIB = 1024;
const MIB = 1024 * KIB;
/** Shorter reads spend more on opening the file than another pass would cost. */
const MIN_READ = 32 * KIB;
/** A batch under way exists as text and as keys, on two threads. */
const COPIES = 4;

/** How a sort shares out its memory. All sizes are in bytes. */
export interface Budget {
  /** How many batches may be under way. */
  readonly width: number;
  /** The input that one thread takes at a time. */
  readonly batchSize: number;
  /** The most lines that one thread merges at a time. */
  readonly maxWindow: number;
  /** The sorted lines that are held before they are spilled as one run. */
  readonly runSize: number;
  /** The most files that one pass merges. */
  readonly fanIn: number;
  /** How far a merge reads ahead in each file. */
  readonly readSize: number;
}

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(Math.floor(value), most));
}

/** A quarter of `memory` is for batches under way, and the rest for runs. */
export function budgetOf(memory: number, jobs: number): Budget {
  const width: number = 2 * jobs;
  const maxWindow: number = clamp(memory / 4 / width / COPIES, KIB, 64 * MIB);
  const runSize: number = Math.floor(memory * 3 / 4);
  // A read's buffer lives on until the next has arrived.
  const fanIn: number = clamp(runSize / 2 / MIN_READ, 4, 64);
  return {
    width,
    batchSize: Math.min(maxWindow, MIB),
    maxWindow,
    runSize,
    fanIn,
    readSize: clamp(runSize / 2 / fanIn, KIB, MIB),
  };
}
