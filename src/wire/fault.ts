/**
 * What the low-level code throws. It gathers its path on the way up, so that
 * success pays nothing for it, and `Encoding` turns it into a public error.
 *
 * @internal
 */
export class Fault {
  /** The fields and indexes that lead to the value at fault. */
  readonly path: (string | number)[] = [];
  /** What was wrong. */
  readonly reason: string;
  /** The position in the bytes or the text being read. */
  offset: number;
  /** What a converter threw, if that is the source. */
  readonly cause: unknown;

  /** Records `reason`, found at `offset`. */
  constructor(reason: string, offset = 0, cause?: unknown) {
    this.reason = reason;
    this.offset = offset;
    this.cause = cause;
  }
}

/** Notes that `error` arose inside a field or an element, and returns it. */
export function within(error: unknown, step: string | number): unknown {
  if (error instanceof Fault) error.path.unshift(step);
  return error;
}

/** The fault for a value that is not what the type wants. */
export function expected(wanted: string, value: unknown, offset = 0): Fault {
  return new Fault(`expected ${wanted}, got ${describe(value)}`, offset);
}

const LONGEST_QUOTED = 60;

/** Names a value in a message, without running any of its code. */
export function describe(value: unknown): string {
  const type = typeof value;
  if (typeof value === "string") {
    const more = value.length > LONGEST_QUOTED ? "..." : "";
    return `the string ${
      JSON.stringify(value.slice(0, LONGEST_QUOTED))
    }${more}`;
  }
  if (typeof value === "bigint" && BigInt.asIntN(200, value) !== value) {
    return "a huge bigint";
  }
  if (type === "number" || type === "bigint" || type === "boolean") {
    return `the ${type} ${value}`;
  }
  if (value === null || value === undefined) return `${value}`;
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === "Object") return "an object";
  return `${/^[AEIO]/.test(tag) ? "an" : "a"} ${tag}`;
}
