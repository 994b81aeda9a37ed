// Entries under edits, limits, damage and builds.

import { KeyRange } from "@ordkey/ordkey";
import { Collection, defineCollection } from "@ordkey/ordkey/collections";
import { int, string } from "@ordkey/ordkey/runtime";
import { bytes, put, same } from "../../stores/suite/support.ts";
import { Item, User } from "./keys.ts";
import {
  assertSound,
  assertStored,
  count,
  item,
  rejection,
} from "./support.ts";

/** One collection with the indexes of one version of its spec. */
const wordsOn = (store, ...indexes) =>
  new Collection(
    store,
    defineCollection({
      id: "urn:ordkey:test:Word",
      name: "Word",
      prefix: 13,
      fields: [{ name: "id", type: int }, { name: "text", type: string }],
      key: ["id"],
      indexes,
    }),
  );

const BY_TEXT = { name: "byText", key: ["text"] };
const UNIQUE = { name: "once", key: ["text"], unique: true };

export const upkeepCases = {
  async "each distinct element has one entry"({ store }) {
    const items = new Collection(store, Item);
    await items.insert(item("a", 1));
    for (const tags of [["a", "a"], [], ["a", "b"], ["b", "c"], ["c", "C"]]) {
      await assertStored(store, [await items.update(item("a", 1), { tags })]);
    }
  },

  async "lower ignores case and spelling, in rows and in queries"({ store }) {
    const users = new Collection(store, User);
    const { byEmail } = users.indexes;
    await users.putMany(
      ["\u00c9", "ΟΔΟΣΑ", "ß", "ss"].map((email, id) => ({ id, email })),
    );
    same((await byEmail.get({ email: "e\u0301" })).email, "\u00c9");
    await rejection(
      users.insert({ id: 9, email: "E\u0301" }),
      "DuplicateKeyError",
    );
    for (const startsWith of ["ΟΔΟΣ", "οδος"]) {
      same(
        await byEmail.where({}, { email: { startsWith } }).keys().toArray(),
        [{ id: 1 }],
      );
    }
  },

  async "a row beyond the store's limits is refused whole, naming the index"(
    { store },
  ) {
    const users = new Collection(store, User);
    const { keyBytes, batchChanges } = store.limits;
    await users.insert({ id: 0, email: "a" });
    const before = await store.read(new KeyRange());
    const refuses = async (fields, pattern) => {
      await rejection(
        users.put({ id: 0, email: "b", ...fields }),
        "StoreLimitError",
        pattern,
      );
      same(await store.read(new KeyRange()), before);
    };
    if (keyBytes < 10_000) {
      const email = "x".repeat(keyBytes);
      await refuses({ email }, /the index User\.byEmail/);
      same(await users.indexes.byEmail.get({ email }), undefined);
    }
    if (batchChanges < Infinity) {
      await refuses(
        { aliases: count(batchChanges).map(String) },
        /the index User\.byAlias/,
      );
    }
  },

  async "putMany splits to fit, and stops at the first error"({ store }) {
    const users = new Collection(store, User);
    async function* rows() {
      for (const id of count(400)) {
        yield { id, email: `u${id === 333 ? 7 : id}` };
      }
    }
    const error = await rejection(users.putMany(rows()), "DuplicateKeyError");
    same(
      error.message,
      'Cannot keep the index User.byEmail unique: the rows { id: 7 } and { id: 333 } both have email: "u7"',
    );
    await assertSound(users, 333);
    same(
      await users.putMany(count(400).map((id) => ({ id, email: `v${id}` }))),
      400,
    );
    await assertSound(users, 400);
    same(await users.indexes.byEmail.where().delete(), 400);
    same((await store.read(new KeyRange())).length, 1);
  },

  async "an index is built while an older program writes, and then dropped"(
    { store, open },
  ) {
    const [older, newer] = [wordsOn(open()), wordsOn(store, BY_TEXT)];
    await older.putMany(count(300).map((id) => ({ id, text: `t${id % 7}` })));
    const selection = newer.indexes.byText.where({ text: "late" });
    await rejection(selection.count(), "SchemaError", /not built/);
    const writes = count(20).reduce(
      (last, at) => last.then(() => older.put({ id: 16 * at, text: "late" })),
      Promise.resolve(),
    );
    same(await newer.sync(), { built: ["byText"], dropped: [], unused: [] });
    await writes;
    same(await selection.count(), 20);
    await assertSound(older, 301);

    same(await older.sync(), { built: [], dropped: [], unused: ["byText"] });
    same(await older.sync({ drop: ["byText"] }), {
      built: [],
      dropped: ["byText"],
      unused: [],
    });
    await rejection(selection.first(), "SchemaError", /not built/);
    same((await store.read(new KeyRange())).length, 302);
  },

  async "after a unique build fails, the first duplicate is still found"(
    { store },
  ) {
    await wordsOn(store).putMany(
      ["a", "b", "a"].map((text, id) => ({ id, text })),
    );
    const words = wordsOn(store, UNIQUE);
    await rejection(
      words.sync(),
      "DuplicateKeyError",
      /rows { id: 0 } and { id: 2 }/,
    );
    await rejection(words.indexes.once.get({ text: "a" }), "SchemaError");
    await words.put({ id: 3, text: "b" });
    for (const id of [2, 3]) await words.delete({ id });
    same((await words.sync()).built, ["once"]);
    same(await words.indexes.once.get({ text: "a" }), { id: 0, text: "a" });
    await assertSound(words, 2);
  },

  async "verify finds each kind of damage, and repair deletes no row"(
    { store },
  ) {
    const items = new Collection(store, Item);
    const rows = count(4).map((at) =>
      item("a", at, { code: `c${at}`, tags: ["t"] })
    );
    await items.putMany(rows);
    const { byStatus, byCode } = Item.indexes;
    await store.write([
      put(byStatus.encode(rows[0]), null),
      put(byCode.encode(rows[1]), bytes("6200ff")),
      put(byStatus.encode({ ...rows[2], rank: 5 }), bytes("")),
      put(Uint8Array.of(...byStatus.getKeyRange().start, 0xee), bytes("")),
      put(Item.key.encode(rows[3]), bytes("fe")),
    ]);
    const found = { rows: 4, missing: 2, dangling: 3, unreadable: 1 };
    same(await items.verify(), found);
    const matching = items.indexes.byStatus.where({ status: "open", rank: 5 });
    same(await matching.scan().toArray(), []);
    const problems = [];
    same(
      await items.verify({
        repair: true,
        onProblem: (it) => problems.push(it),
      }),
      found,
    );
    same(problems.filter(({ repaired }) => !repaired).map(({ kind }) => kind), [
      "unreadable",
    ]);
    same(await items.verify(), { ...found, missing: 0, dangling: 0 });
    await assertStored(store, rows);
  },
};
