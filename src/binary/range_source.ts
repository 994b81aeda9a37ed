import { checkSpan } from "../bytes/checks.ts";
import { endWithin, type Source } from "./source.ts";

/**
 * A part of another source. Its bounds are checked as soon as the other's
 * length is known.
 */
export class RangeSource implements Source {
  readonly measure?: () => Promise<number>;
  readonly #parent: Source;
  readonly #start: number;
  readonly #end: number | undefined;
  /**
   * Whether a read has reached `#end`. If the parent is endless, only that
   * shows that the range exists.
   */
  #reachedEnd: boolean = false;

  constructor(parent: Source, offset: number, length?: number) {
    // Nested ranges collapse into one, so that reading costs the same at any
    // depth.
    const outer: RangeSource | undefined = parent instanceof RangeSource
      ? parent
      : undefined;
    const limit: number | undefined = parent.knownLength ??
      (outer && outer.#statedLength);
    checkSpan(
      "take a subrange",
      offset,
      length,
      0,
      limit ?? Number.MAX_SAFE_INTEGER,
    );
    this.#parent = outer ? outer.#parent : parent;
    this.#start = (outer ? outer.#start : 0) + offset;
    this.#end = length === undefined
      ? outer && outer.#end
      : this.#start + length;

    const measure: Source["measure"] = this.#parent.measure;
    if (measure) {
      this.measure = async (): Promise<number> =>
        endWithin(await measure(), this.#start, this.#end) - this.#start;
    }
  }

  get #statedLength(): number | undefined {
    return this.#end === undefined ? undefined : this.#end - this.#start;
  }

  get knownLength(): number | undefined {
    if (this.#reachedEnd) return this.#statedLength;
    const total: number | undefined = this.#parent.knownLength;
    if (total === undefined || (this.#end ?? this.#start) > total) {
      return undefined;
    }
    return (this.#end ?? total) - this.#start;
  }

  /**
   * It takes no bounds, because a range of this range reads from the parent.
   */
  async *read(): AsyncIterable<Uint8Array> {
    yield* this.#parent.read(this.#start, this.#end);
    this.#reachedEnd = this.#end !== undefined;
  }
}
