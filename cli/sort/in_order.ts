/**
 * Starts a task for each item, with at most `width` unfinished, and hands their
 * results to `consume` one at a time, in the items' order. Of several failures,
 * the earliest in that order is thrown.
 */
export async function inOrder<Item, Result>(
  items: AsyncIterable<Item>,
  width: number,
  start: (item: Item) => Result | Promise<Result>,
  consume: (result: Result) => Promise<void>,
): Promise<void> {
  const unfinished: Promise<void>[] = [];
  let last: Promise<void> = Promise.resolve();
  try {
    for await (const item of items) {
      const result: Promise<Result> = Promise.resolve(start(item));
      last = last.then(async () => consume(await result));
      // Both may fail before anything awaits them.
      Promise.allSettled([result, last]);
      unfinished.push(last);
      if (unfinished.length >= width) await unfinished.shift();
    }
  } finally {
    await last;
  }
}
