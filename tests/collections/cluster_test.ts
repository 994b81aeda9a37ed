import assert from "node:assert/strict";
import { test } from "node:test";
import { Collection } from "@ordkey/ordkey/collections";
import { postgresStore } from "@ordkey/ordkey/stores";
import { withCockroach } from "../stores/sql_servers.ts";
import { hex } from "../stores/suite/support.ts";
import { needs } from "../support/requirements.ts";
import { until } from "../support/servers.ts";
import { assertTransfers, prepare, tally } from "./fixtures/jobs.ts";
import { startWorkers } from "./processes.ts";
import { Account } from "./suite/keys.ts";
import { assertSound, count } from "./suite/support.ts";
import { collectionOf } from "./support.ts";

const ROWS = 6000;
const WITH_NEW_INDEX = `namespace: urn:ordkey:test:collections
collections:
  Account:
    prefix: 12
    fields: { id: int, balance: int }
    key: [id]
    indexes: { byBalance: [balance], richest: [balance desc] }
`;

/** Splits the table, waits until every range is on all nodes, and leases one to each node. */
async function spread(pool) {
  const keys = [2, 2000, 4000].map((id) => Account.key.encode({ id }))
    .concat(Uint8Array.of(12, 0x80));
  for (const key of keys) {
    await pool.query(`ALTER TABLE ordkey SPLIT AT VALUES (x'${hex(key)}')`);
  }
  await until("replication", async () => {
    const { rows } = await pool.query(
      "SELECT replicas FROM crdb_internal.ranges_no_leases",
    );
    return rows.every(({ replicas }) => replicas.length === 3);
  }, 300);
  // The cluster may move a lease again at once.
  await until("a lease on each node", async () => {
    for (const [at, key] of keys.entries()) {
      const lease = `${3 - at % 3}, x'${hex(key)}'`;
      await pool.query(
        `ALTER TABLE ordkey EXPERIMENTAL_RELOCATE LEASE VALUES (${lease})`,
      );
    }
    const { rows } = await pool.query("SHOW RANGES FROM TABLE ordkey");
    return new Set(rows.map((it) => it.lease_holder)).size === 3;
  });
}

test(
  "a node of CockroachDB dies during transfers and an index build",
  needs("cockroach"),
  () =>
    withCockroach(3, async ({ nodes, connect }) => {
      const pool = connect();
      const store = postgresStore(pool);
      await prepare(store);
      await new Collection(store, Account)
        .putMany(count(ROWS).map((at) => ({ id: 100 + at, balance: at })));
      await spread(pool);

      const workers = await startWorkers(
        nodes.map(({ url }) => url),
        "transfer",
        Infinity,
      );
      const seen = (outcome) =>
        tally(workers.flatMap(({ lines }) => lines), outcome);
      const moreTransfers = (before = seen("done")) =>
        until(
          "more transfers",
          () => Promise.resolve(seen("done") > before + 10),
        );
      const accounts = collectionOf(store, WITH_NEW_INDEX);
      try {
        await moreTransfers();
        let killed;
        const onProgress = ({ rows }) => {
          if (rows > 500 && rows < ROWS) killed ??= nodes[2].kill();
        };
        // A step of the build may end in an unknown outcome too.
        await until("the build", () => accounts.sync({ onProgress }));
        assert.ok(killed);
        await moreTransfers();
      } finally {
        await Promise.all(workers.map((it) => it.kill()));
      }
      await assertTransfers(
        store,
        seen("done"),
        seen("UnknownOutcomeError") + 3,
      );
      assert.equal(await accounts.indexes.richest.where().count(), ROWS + 7);
      await assertSound(accounts, ROWS + 7);
    }),
);
