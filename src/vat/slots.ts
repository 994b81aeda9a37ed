/**
 * Hands out small ids for items, and reuses them. A `Map` under this much
 * adding and deleting kept the garbage collector busy a quarter of the time.
 */
export class Slots<T> {
  readonly #items: (T | undefined)[] = [];
  readonly #freeIds: number[] = [];

  get size(): number {
    return this.#items.length - this.#freeIds.length;
  }

  add(item: T): number {
    const id: number = this.#freeIds.pop() ?? this.#items.length;
    this.#items[id] = item;
    return id;
  }

  take(id: number): T | undefined {
    const item: T | undefined = this.#items[id];
    if (item === undefined) return undefined;
    this.#items[id] = undefined;
    this.#freeIds.push(id);
    return item;
  }

  /** Frees every slot, and returns what they held. */
  drain(): T[] {
    this.#freeIds.length = 0;
    return this.#items.splice(0).filter((item) => item !== undefined);
  }
}
