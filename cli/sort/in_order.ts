/**
 * Starts a task for each item, with at most `width` unfinished, and hands their
 * results to `consume` one at a time, in the items' order. Of several failures,
 * the earliest in that order is thrown; the signal tells `items` of it at once.
 */
export async function inOrder<Item, Result>(
  items: (failed: AbortSignal) => AsyncIterable<Item>,
  width: number,
  start: (item: Item) => Result | Promise<Result>,
  consume: (result: Result) => Promise<void>,
): Promise<void> {
  const unfinished: Promise<void>[] = [];
  const failure: AbortController = new AbortController();
  let last: Promise<void> = Promise.resolve();
  try {
    for await (const item of items(failure.signal)) {
      const result: Promise<Result> = Promise.resolve(start(item));
      last = last.then(async () => consume(await result));
      last.catch(() => failure.abort());
      // It may fail before its turn.
      result.catch(() => {});
      unfinished.push(last);
      if (unfinished.length >= width) await unfinished.shift();
    }
  } finally {
    await last;
  }
}
