import { KeyRange } from "@ordkey/ordkey";
import { hex, same } from "../../stores/suite/support.ts";
import { Item } from "./keys.ts";

export const count = (length) => Array.from({ length }, (_, index) => index);

/** A whole row of `Item`. */
export const item = (group, number, fields = {}) => ({
  note: null,
  group,
  number,
  status: "open",
  rank: null,
  code: null,
  tags: [],
  extra: null,
  ...fields,
});

/** The error with which `promise` rejects, which must have this name. */
export async function rejection(promise, name, pattern = /./) {
  const error = await promise.then(() => undefined, (error) => error);
  if (error?.name === name && pattern.test(error.message)) return error;
  throw new Error(`expected a ${name} like ${pattern}, got ${error}`);
}

/** A promise, and the function that resolves it. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => open = resolve);
  return { opened, open };
}

export async function assertSound(collection, rows) {
  same(await collection.verify(), {
    rows,
    missing: 0,
    dangling: 0,
    unreadable: 0,
  });
}

/** The values that `row` has in each of its entries of an index of `Item`. */
export function entriesIn(name, row) {
  if (name === "byRank" && row.rank === null) return [];
  if (!/Tag$/.test(name)) return [row];
  const tags = row.tags.map((tag) =>
    name === "byTag" ? tag.toLowerCase() : tag
  );
  return [...new Set(tags)].map((tag) => ({ ...row, tags: tag }));
}

/** Checks by the generated encodings that the store holds just what `rows` imply. */
export async function assertStored(store, rows) {
  const expected = rows.flatMap((row) => [
    Item.key.encode(row),
    ...Object.entries(Item.indexes).flatMap(([name, encoding]) =>
      entriesIn(name, row).map((it) =>
        encoding.encode({ ...it, "key.group": row.group })
      )
    ),
  ]);
  const stored = await store.read(new KeyRange(Uint8Array.of(10, 1)));
  same(stored.map(({ key }) => hex(key)), expected.map(hex).sort());
}
