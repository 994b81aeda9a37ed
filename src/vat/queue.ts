/** Fewer spent slots than this are not worth a new array. */
const MIN_WASTE: number = 256;

/** First in, first out. `Array.prototype.shift` is linear on long arrays. */
export class Queue<T> {
  #items: (T | undefined)[] = [];
  #head: number = 0;

  get size(): number {
    return this.#items.length - this.#head;
  }

  push(item: T): void {
    this.#items.push(item);
  }

  peek(): T | undefined {
    return this.#items[this.#head];
  }

  shift(): T | undefined {
    const item: T | undefined = this.peek();
    if (item === undefined) return undefined;
    this.#items[this.#head++] = undefined;
    if (this.#head >= MIN_WASTE && this.#head > this.size) {
      this.#items = this.#items.slice(this.#head);
      this.#head = 0;
    }
    return item;
  }

  /** Empties the queue, and returns what it held. */
  drain(): T[] {
    const items: T[] = this.#items.slice(this.#head) as T[];
    this.#items = [];
    this.#head = 0;
    return items;
  }
}
