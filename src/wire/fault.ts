/**
 * What the low-level code throws. It gathers its path on the way up, so that
 * success pays nothing for it, and `Encoding` turns it into a public error.
 * Only `compare`, given an invalid value, lets one out as it is.
 *
 * @internal
 */
export class Fault extends Error {
  /** The fields and indexes that lead to the value at fault. */
  readonly path: (string | number)[] = [];
  /** The position in the bytes or the text being read. */
  offset: number;

  /** Records `reason`, found at `offset`; a `cause` is what a converter threw. */
  constructor(reason: string, offset = 0, cause?: unknown) {
    super(reason, { cause });
    this.offset = offset;
  }
}

/** Notes that `error` arose inside a field or an element, and returns it. */
export function within(error: unknown, step: string | number): unknown {
  if (error instanceof Fault) error.path.unshift(step);
  return error;
}

/** Runs `step`, and blames a fault on the field `name`. */
export function inField<R>(name: string, step: () => R): R {
  try {
    return step();
  } catch (error) {
    throw within(error, name);
  }
}

/** The fault for a value that is not what the type wants. */
export function expected(wanted: string, value: unknown, offset = 0): Fault {
  return new Fault(`expected ${wanted}, got ${describe(value)}`, offset);
}

/** The error for an argument that cannot serve as `role`. */
export function cannotUse(value: unknown, role: string): TypeError {
  return new TypeError(`Cannot use ${describe(value)} as ${role}`);
}

const MAX_QUOTED = 60;

/** Names a value in a message, without running any of its code. */
export function describe(value: unknown): string {
  const type = typeof value;
  if (typeof value === "string") {
    const more = value.length > MAX_QUOTED ? "..." : "";
    return `the string ${JSON.stringify(value.slice(0, MAX_QUOTED))}${more}`;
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
