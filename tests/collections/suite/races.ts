// Rivals for one row, one counter and one unique value. Each second adapter stands
// for another process, with which there is no taking turns.

import { IntEncoding } from "@ordkey/ordkey";
import { Collection, transaction } from "@ordkey/ordkey/collections";
import { Table } from "@ordkey/ordkey/stores";
import { Neighbour } from "../../stores/suite/keys.ts";
import { same } from "../../stores/suite/support.ts";
import { Account, Item, User } from "./keys.ts";
import {
  assertSound,
  assertStored,
  count,
  gate,
  item,
  rejection,
} from "./support.ts";

async function accountsOn(store, ...balances) {
  const accounts = new Collection(store, Account);
  await accounts.putMany(balances.map((balance, id) => ({ id, balance })));
  return accounts;
}

const add = (amount) => ({ balance }) => ({ balance: balance + amount });

export const raceCases = {
  async "100 creates each take the next number"({ store, open }) {
    const stores = [store, open()];
    const sides = stores.map((it) =>
      [Account, Item].map((d) => new Collection(it, d))
    );
    let bodies = 0;
    await Promise.all(
      count(100).map((at) =>
        transaction(stores[at % 2], async (tx) => {
          bodies++;
          const [counters, items] = sides[at % 2].map((it) => it.in(tx));
          const balance = ((await counters.get({ id: 0 }))?.balance ?? 0) + 1;
          await counters.put({ id: 0, balance });
          await items.insert(item("a", balance));
        })
      ),
    );
    same(
      await sides[0][1].where().keys().toArray(),
      count(100).map((at) => ({ group: "a", number: 100 - at })),
    );
    await assertSound(sides[0][1], 100);
    same(bodies < 500, true, `${bodies} bodies`);
  },

  async "of two spellings of an address that register at once, one remains"(
    { store, open },
  ) {
    const rivals = [store, open()].map((it) => new Collection(it, User));
    const outcomes = await Promise.allSettled(
      ["a@x", "A@x"].map((email, id) => rivals[id].insert({ id, email })),
    );
    same(outcomes.flatMap(({ reason }) => reason?.index ?? []), ["byEmail"]);
    await assertSound(rivals[0], 1);
  },

  async "two updates of one status leave one entry"({ store, open }) {
    const rivals = [store, open()].map((it) => new Collection(it, Item));
    await rivals[0].insert(item("a", 1));
    await Promise.all(
      ["blocked", "closed"].map((status, at) =>
        rivals[at].update(item("a", 1), { status })
      ),
    );
    await assertStored(store, [await rivals[0].get(item("a", 1))]);
  },

  async "rows swap unique values, and one takes a deleted row's"({ store }) {
    const users = new Collection(store, User);
    const emails = async () =>
      (await users.where().scan().toArray()).map((it) => it.email);
    await users.putMany(["a", "b", "c"].map((email, id) => ({ id, email })));
    await transaction(store, async (tx) => {
      await users.in(tx).update({ id: 0 }, { email: "b" });
      await users.in(tx).update({ id: 1 }, { email: "a" });
      same((await users.in(tx).indexes.byEmail.get({ email: "B" })).id, 0);
    });
    same(await emails(), ["b", "a", "c"]);
    await transaction(store, async (tx) => {
      await users.in(tx).update({ id: 0 }, { email: "c" });
      await users.in(tx).delete({ id: 2 });
      same(await users.in(tx).indexes.byEmail.get({ email: "b" }), undefined);
    });
    same(await emails(), ["c", "a"]);
    await assertSound(users, 2);
  },

  async "a body that saw half a transfer runs again, whether it returns or throws"(
    { store, open },
  ) {
    const accounts = await accountsOn(store, 50, 50);
    const other = open();
    const theirs = new Collection(other, Account);
    for (const throws of [false, true]) {
      let bodies = 0;
      const sum = await transaction(store, async (tx) => {
        const first = await accounts.in(tx).get({ id: 0 });
        if (bodies++ === 0) {
          await transaction(other, async (tx) => {
            await theirs.in(tx).update({ id: 0 }, add(-10));
            await theirs.in(tx).update({ id: 1 }, add(10));
          });
        }
        const sum = first.balance +
          (await accounts.in(tx).get({ id: 1 })).balance;
        if (throws && sum !== 100) throw new Error("money was lost");
        return sum;
      });
      same([sum, bodies], [100, 2]);
    }
  },

  async "of two rows that each need the other absent, one remains"(
    { store, open },
  ) {
    const accounts = await accountsOn(store, 0);
    for (const stores of [[store, store], [store, open()]]) {
      await accounts.where({}, { id: { gt: 0 } }).delete();
      const read = [gate(), gate()];
      await Promise.all(
        stores.map((each, at) =>
          transaction(each, async (tx) => {
            const mine = new Collection(each, Account).in(tx);
            const rival = await mine.get({ id: 2 - at });
            read[at].open();
            await read[1 - at].opened;
            if (!rival) await mine.insert({ id: 1 + at, balance: 0 });
          })
        ),
      );
      same(await accounts.where().count(), 2);
    }
  },

  async "a row that is reopened during a delete remains"({ store, open }) {
    const items = new Collection(open(), Item);
    await items.putMany(
      count(3).map((at) => item("a", at, { status: "closed" })),
    );
    let reopened;
    const writeIf = async (checks, changes) => {
      await (reopened ??= items.update(item("a", 1), { status: "open" }));
      return store.writeIf(checks, changes);
    };
    const { byStatus } = new Collection({ ...store, writeIf }, Item).indexes;
    same(await byStatus.where({ status: "closed" }).delete(), 2);
    await assertStored(store, [item("a", 1)]);
  },

  async "a table and a collection commit together, or not at all"({ store }) {
    const accounts = await accountsOn(store, 1);
    const table = new Table(store, Neighbour, new IntEncoding());
    const move = (fails) =>
      transaction(store, async (tx) => {
        const { balance } = await accounts.in(tx).update({ id: 0 }, add(1));
        await table.in(tx).put(7, balance);
        same(await table.in(tx).get(7), balance);
        if (fails) throw new RangeError("no");
      });
    await move(false);
    await rejection(move(true), "RangeError");
    same([await table.get(7), await accounts.get({ id: 0 })], [2, {
      id: 0,
      balance: 2,
    }]);
  },
};
