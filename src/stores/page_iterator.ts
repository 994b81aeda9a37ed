/** Gives one page after another, as a `Pager` does. */
export interface PageSource<P> {
  readonly done: boolean;
  next(): P | Promise<P>;
}

/**
 * Iterates over the rows of a source's pages. It behaves as an async generator
 * would, which takes three promises for each row where this takes one.
 */
export class PageIterator<P extends { readonly size: number }, T>
  implements AsyncIterableIterator<T> {
  readonly #source: PageSource<P>;
  readonly #rowAt: (page: P, index: number) => T;
  #page: P | undefined;
  #index = 0;
  #size = 0;
  #isClosed = false;
  /** The read that is under way. Calls that come meanwhile wait for it. */
  #reading: Promise<unknown> | undefined;

  /** Calls `rowAt` for each row as it is delivered. */
  constructor(source: PageSource<P>, rowAt: (page: P, index: number) => T) {
    this.#source = source;
    this.#rowAt = rowAt;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<T, undefined>> {
    if (this.#reading) return this.#afterReading(() => this.next());
    if (this.#index >= this.#size) return this.#turnPage();
    try {
      const value = this.#rowAt(this.#page!, this.#index++);
      return Promise.resolve({ done: false, value });
    } catch (error) {
      return this.throw(error);
    }
  }

  return(): Promise<IteratorResult<T, undefined>> {
    if (this.#reading) return this.#afterReading(() => this.return());
    this.#isClosed = true;
    this.#page = undefined;
    this.#size = 0;
    return Promise.resolve({ done: true, value: undefined });
  }

  throw(error: unknown): Promise<never> {
    return this.return().then(() => Promise.reject(error));
  }

  #turnPage(): Promise<IteratorResult<T, undefined>> {
    if (this.#isClosed || this.#source.done) return this.return();
    const reading = new Promise<P>((resolve) => resolve(this.#source.next()));
    this.#reading = reading;
    return reading.then((page) => {
      this.#reading = undefined;
      this.#page = page;
      this.#index = 0;
      this.#size = page.size;
      return this.next();
    }, (error) => {
      this.#reading = undefined;
      return this.throw(error);
    });
  }

  #afterReading<R>(call: () => Promise<R>): Promise<R> {
    return this.#reading!.then(call, call);
  }
}
