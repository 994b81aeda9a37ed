/**
 * Runs of bytes. Each is only lent: it must not be changed, and is valid until
 * the next is taken.
 */
export type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * Where a `Binary` gets its bytes. Lending chunks lets one buffer serve a read
 * of any size.
 */
export interface Source {
  /** The length, once it is at hand. */
  readonly knownLength: number | undefined;
  /**
   * Finds the length without reading. Only sources that must ask for it have
   * this.
   */
  readonly measure?: () => Promise<number>;
  /**
   * Reads from `start` up to `end`, by default all the rest. A range that is
   * not there throws.
   */
  read(start: number, end?: number): Chunks;
  /** Lets go of what the source owns. */
  dispose?(): Promise<void>;
}

/**
 * How much is read at a time. Each call of the file system is a round trip to
 * another thread.
 */
export const BLOCK_SIZE: number = 2 ** 20;

/** Checks that a range lies within `length` bytes, and returns its end. */
export function endWithin(
  length: number,
  start: number,
  end: number | undefined,
): number {
  if ((end ?? start) <= length) return end ?? length;
  throw new RangeError(
    `Cannot read a subrange: it reaches offset ${end ?? start}, ` +
      `but the length is ${length}`,
  );
}

/** Yields the start and size of each block of a range. */
export function* blocks(
  start: number,
  end: number,
): Generator<[number, number], undefined> {
  for (; start < end; start += BLOCK_SIZE) {
    yield [start, Math.min(BLOCK_SIZE, end - start)];
  }
}

/**
 * Returns the length of a source, reading it through only if there is no other
 * way.
 */
export async function lengthOf(source: Source): Promise<number> {
  const length: number | undefined = source.knownLength ??
    await source.measure?.();
  if (length !== undefined) return length;
  let count: number = 0;
  for await (const chunk of source.read(0)) count += chunk.length;
  return count;
}

/** Whether the length of a source can be had without reading. */
export function hasLength(source: Source): boolean {
  return source.knownLength !== undefined || source.measure !== undefined;
}
