import { quote } from "../../codegen/spec/wording.ts";
import { type Arguments, UsageError } from "../command.ts";

const MAX_JOBS = 256;
const MIN_MEMORY = 16 * 1024;
const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(?:i?b)?|b)?$/i;

/** The budget of a sort that is given none. */
export const DEFAULT_MEMORY = "256M";

/** What the flags of `ordkey encode` ask for. */
export interface EncodeOptions {
  /** The number of threads, if one was given. */
  readonly jobs?: number;
  /** The sort's budget in bytes. Absent if the keys are not to be sorted. */
  readonly memory?: number;
}

function parseJobs(text: string): number {
  const jobs: number = Number(text);
  if (/^\d+$/.test(text) && jobs >= 1 && jobs <= MAX_JOBS) return jobs;
  throw new UsageError(
    `Cannot use --jobs ${quote(text)}: expected a number from 1 to ${MAX_JOBS}`,
  );
}

function parseMemory(text: string): number {
  const [, number, unit = "b"] = SIZE.exec(text) ?? [];
  const size: number = Number(number) *
    1024 ** "bkmgt".indexOf(unit.toLowerCase());
  if (size >= MIN_MEMORY) return Math.floor(size);
  throw new UsageError(
    `Cannot use --memory ${quote(text)}: ` +
      `expected a size of at least ${MIN_MEMORY / 1024}K, such as 64M or 2G`,
  );
}

/** Checks the flags of `ordkey encode`. */
export function encodeOptions(flags: Arguments["flags"]): EncodeOptions {
  const jobs: string | undefined = flags.get("jobs")?.[0];
  const memory: string | undefined = flags.get("memory")?.[0];
  if (memory !== undefined && !flags.has("sort")) {
    throw new UsageError("Cannot use --memory without --sort");
  }
  return {
    jobs: jobs === undefined ? undefined : parseJobs(jobs),
    memory: flags.has("sort")
      ? parseMemory(memory ?? DEFAULT_MEMORY)
      : undefined,
  };
}
