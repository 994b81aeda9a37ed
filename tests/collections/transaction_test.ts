import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { IntEncoding, KeyRange } from "@ordkey/ordkey";
import {
  Collection,
  transaction,
  UnknownOutcomeError,
} from "@ordkey/ordkey/collections";
import { Table } from "@ordkey/ordkey/stores";
import { Neighbour } from "../stores/suite/keys.ts";
import { seeded } from "../stores/suite/support.ts";
import { Account, User } from "./suite/keys.ts";
import { assertSound, count } from "./suite/support.ts";
import { testOnStore, version } from "./support.ts";

const add = (amount) => ({ balance }) => ({ balance: balance + amount });

async function accountsOn(store, length) {
  const accounts = new Collection(store, Account);
  await accounts.putMany(count(length).map((id) => ({ id, balance: 0 })));
  return accounts;
}

testOnStore(
  "1,000 increments of one counter run two bodies each at most",
  async (store) => {
    const accounts = await accountsOn(store, 1);
    let bodies = 0;
    const increment = (row) => (bodies++, add(1)(row));
    await Promise.all(
      count(1000).map(() =>
        transaction(store, (tx) => accounts.in(tx).update({ id: 0 }, increment))
      ),
    );
    assert.ok(bodies <= 2000, `${bodies} bodies`);
    bodies = 0;
    await Promise.all(
      count(1000).map(() => accounts.update({ id: 0 }, increment)),
    );
    assert.deepEqual([bodies, await accounts.get({ id: 0 })], [1000, {
      id: 0,
      balance: 2000,
    }]);
  },
);

testOnStore(
  "300 transfers among five accounts keep their sum, in few bodies",
  async (store) => {
    const accounts = await accountsOn(store, 5);
    const random = seeded(7);
    let bodies = 0;
    await Promise.all(
      count(300).map((amount) => {
        const [from, to] = [random(5), random(5)];
        return transaction(store, async (tx) => {
          bodies++;
          await accounts.in(tx).update({ id: from }, add(-amount));
          await accounts.in(tx).update({ id: to }, add(amount));
        });
      }),
    );
    const rows = await accounts.where().scan().toArray();
    assert.equal(rows.reduce((sum, { balance }) => sum + balance, 0), 0);
    assert.ok(bodies <= 900, `${bodies} bodies`);
    await assertSound(accounts, 5);
  },
);

testOnStore(
  "writes of one row apply in the order of their calls",
  async (store) => {
    const accounts = new Collection(store, Account);
    const results = await Promise.all([
      accounts.put({ id: 0, balance: 1 }),
      accounts.update({ id: 0 }, add(1)),
      accounts.delete({ id: 0 }),
      accounts.insert({ id: 0, balance: 7 }),
      accounts.update({ id: 0 }, async (row) => (await sleep(1), add(1)(row))),
    ]);
    assert.deepEqual(results, [
      undefined,
      { id: 0, balance: 2 },
      true,
      undefined,
      { id: 0, balance: 8 },
    ]);
  },
);

testOnStore(
  "retries are bounded, also for a body that defeats itself",
  async (store) => {
    const accounts = await accountsOn(store, 1);
    const elsewhere = new Collection({ ...store }, Account);
    for (const rival of [elsewhere, accounts]) {
      await assert.rejects(
        transaction(store, async (tx) => {
          await accounts.in(tx).update({ id: 0 }, { balance: -1 });
          await rival.update({ id: 0 }, add(1));
        }),
        { name: "ConflictError" },
      );
      assert.ok((await accounts.get({ id: 0 })).balance > 0);
    }
  },
);

testOnStore(
  "a commit whose outcome is unknown is not run again",
  async (real) => {
    await accountsOn(real, 1);
    const writeIf = async (...batch) => {
      await real.writeIf(...batch);
      throw new UnknownOutcomeError("the reply was lost");
    };
    const accounts = new Collection({ ...real, writeIf }, Account);
    await assert.rejects(
      accounts.update({ id: 0 }, add(1)),
      UnknownOutcomeError,
    );
    const rows = [1, 2, 3].map((id) => ({ id, balance: 0 }));
    await assert.rejects(accounts.putMany(rows), UnknownOutcomeError);
    assert.deepEqual(await accounts.get({ id: 0 }), { id: 0, balance: 1 });
  },
);

testOnStore(
  "a clash of keys throws at insert, and one in an index at the commit",
  async (store) => {
    const users = new Collection(store, User);
    await users.insert({ id: 0, email: "a" });
    const steps = [];
    await assert.rejects(
      transaction(store, async (tx) => {
        await users.in(tx).insert({ id: 0, email: "b" }).catch(({ index }) =>
          steps.push(index)
        );
        await users.in(tx).insert({ id: 1, email: "A" });
        steps.push("ended");
      }),
      { name: "DuplicateKeyError", index: "byEmail", collection: "User" },
    );
    assert.deepEqual(steps, [null, "ended"]);
    await assertSound(users, 1);
  },
);

testOnStore("a transaction refuses what it cannot guard", async (store) => {
  const accounts = await accountsOn(store, 1);
  const table = new Table(store, Neighbour, new IntEncoding());
  const ended = await transaction(store, async (tx) => {
    assert.throws(
      () => accounts.in(tx).where(),
      /Cannot scan Account in a transaction/,
    );
    assert.throws(
      () => accounts.in(tx).indexes.byBalance.where(),
      /Cannot scan/,
    );
    await assert.rejects(table.in(tx).scan().toArray(), /Cannot scan/);
    await assert.rejects(accounts.in(tx).sync(), /in a transaction/);
    assert.throws(
      () => new Collection({ ...store }, Account).in(tx),
      /on its store/,
    );
    return tx;
  });
  for (
    const call of [
      () => accounts.in(ended).get({ id: 0 }),
      () => accounts.in(ended).delete({ id: 0 }),
      () => table.in(ended).put(1, 1),
    ]
  ) await assert.rejects(call, /after its body has ended/);
  await assert.rejects(
    transaction(
      store,
      (tx) => void accounts.in(tx).delete({ id: 0 }).catch(() => {}),
    ),
    /await each/,
  );
  await assertSound(accounts, 1);
});

testOnStore("a body may reuse the bytes that it has passed", async (store) => {
  const bytes = Uint8Array.of(0);
  await transaction(store, async (tx) => {
    for (bytes[0] = 1; bytes[0] <= 3; bytes[0]++) {
      if (!await tx.get(bytes)) tx.write([{ key: bytes, value: bytes }]);
    }
  });
  const entries = await store.read(new KeyRange());
  assert.deepEqual(
    entries.map(({ key, value }) => [...key, ...value]),
    [[1, 1], [2, 2], [3, 3]],
  );
});

testOnStore(
  "a change that lacks a part fails the transaction",
  async (store) => {
    const [key, value] = [Uint8Array.of(1), Uint8Array.of(2)];
    for (const [wrong, role] of [[{ key }, "value"], [{ value }, "key"]]) {
      await assert.rejects(
        transaction(store, (tx) => tx.write([{ key, value }, wrong])),
        { name: "TypeError", message: RegExp(`as the ${role}, got undefined`) },
      );
    }
    assert.deepEqual(await store.read(new KeyRange()), []);
  },
);

testOnStore(
  "a patch may be reused once update has been called",
  async (store) => {
    const rows = version(store, 'tags: "int[]"');
    await rows.putMany(count(3).map((id) => ({ id, tags: [] })));
    const patch = { tags: [] };
    const updated = await Promise.all(
      count(3).map((id) => {
        patch.tags[0] = id;
        return rows.update({ id }, patch);
      }),
    );
    assert.deepEqual(updated.map(({ tags }) => tags), [[0], [1], [2]]);
  },
);

testOnStore("a selection's delete and count refuse a limit", async (store) => {
  const rows = version(store, "a: int");
  await rows.putMany(count(3).map((id) => ({ id, a: 0 })));
  await assert.rejects(
    rows.where().delete({ limit: 1 }),
    /expected no options/,
  );
  await assert.rejects(rows.where().count({ limit: 1 }), /expected no options/);
  assert.equal(await rows.where().count(), 3);
});
