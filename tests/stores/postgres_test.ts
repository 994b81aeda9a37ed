import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { test } from "node:test";
import { KeyRange } from "@ordkey/ordkey";
import { postgresRange, postgresStore } from "@ordkey/ordkey/stores";
import pg from "pg";
import { checkTripsOfPages } from "../collections/round_trips.ts";
import { needs } from "../support/requirements.ts";
import { until, withRelay } from "../support/servers.ts";
import { withCockroach, withPostgres } from "./sql_servers.ts";
import { refuses } from "./suite/limits.ts";
import { bytes, filled, put, same } from "./suite/support.ts";
import { conform } from "./support.ts";

const [A, B] = ["01", "02"].map(bytes);

/** Runs `body` on a store whose connections pass through a relay. */
const relayed = ({ url, port, connect }, body, options) =>
  withRelay(port, (relay) => {
    const pool = connect(url.replace(`:${port}/`, `:${relay.port}/`));
    return body(postgresStore(pool, options), relay);
  });

const sharedCases = {
  async "a name stays a name"({ pool, store }) {
    await store.write([put(A)]);
    const names = [
      'x"; DROP TABLE ordkey; --',
      "public.t",
      "select",
      "é $1 \\",
    ];
    for (const table of names) {
      const named = postgresStore(pool, { table });
      await named.write([put(B)]);
      same(await named.read(new KeyRange()), [put(B)]);
      same(await named.count(new KeyRange()), 1);
    }
    same(await store.read(new KeyRange()), [put(A)]);
    for (const table of ["", "a\0b", "\ud800", "é".repeat(32), 1]) {
      assert.throws(() => postgresStore(pool, { table }), /as a name in SQL/);
    }
  },

  async "several clients may create the table at once"({ connect }) {
    const stores = [1, 2, 3, 4].map(() =>
      postgresStore(connect(), { table: "raced" })
    );
    await Promise.all(stores.map((it, at) => it.write([put(filled(1, at))])));
    same(await stores[0].count(new KeyRange()), 4);
  },

  "a batch takes two round trips, whatever its size": (subject) =>
    relayed(subject, async (store, relay) => {
      await store.write([put(A)]);
      relay.requests = 0;
      const rows = Array.from(
        { length: 200 },
        (_, at) => put(Uint8Array.of(9, at)),
      );
      await store.writeIf([put(A), put(B, null)], [...rows, put(A, null)]);
      assert.equal(relay.requests, 2);
    }),

  "a page of an index takes two round trips": (subject) =>
    relayed(
      subject,
      (store, relay) =>
        checkTripsOfPages(store, [1, 20, 500], () => relay.requests),
    ),

  "a connection lost at the commit is an unknown outcome": (subject) =>
    relayed(subject, async (store, relay) => {
      relay.loseReplyTo(/; COMMIT/, async () => {
        await until("the write", () => subject.store.get(A));
        await subject.store.write([put(A, bytes("d0"))]);
      });
      await assert.rejects(store.write([put(A)]), {
        name: "UnknownOutcomeError",
      });
      same(await store.get(A), bytes("d0"));
    }),

  "a connection lost before the commit is replaced": (subject) =>
    relayed(subject, async (store, relay) => {
      const lost = relay.loseReplyTo(/BEGIN/);
      same(await store.writeIf([put(A, null)], [put(A)]), true);
      await lost;
    }),

  "a server that stops answering is given up": (subject) =>
    relayed(subject, async (store, relay) => {
      await store.get(A);
      relay.loseReplyTo(/SELECT/, () => new Promise(() => {}));
      await assert.rejects(store.get(A), { name: "TimeoutError" });
      same(await store.get(A), undefined);
    }, { timeout: 1500 }),

  async "the largest batch is taken, and no larger one"({ store }) {
    const limit = store.limits.batchBytes;
    await refuses(
      store,
      [put(A, filled(limit - 16))],
      "batchBytes",
      limit + 1,
      limit,
    );
    await store.write([put(A, filled(limit - 17))]);
  },
};

const postgresCases = {
  async "the limit on keys is the index's own"({ pool, store }) {
    const limit = store.limits.keyBytes;
    await store.write([put(randomBytes(limit))]);
    await assert.rejects(
      pool.query("INSERT INTO ordkey VALUES ($1, '')", [
        randomBytes(limit + 1),
      ]),
      /index row size/,
    );
  },

  async "no setting of the session changes a result"({ url, connect }) {
    const options = "-c default_transaction_isolation=repeatable\\ read " +
      "-c standard_conforming_strings=off -c bytea_output=escape";
    const stores = [1, 2, 3].map(() =>
      postgresStore(connect(url, { options }))
    );
    for (let round = 0; round < 10; round++) {
      const key = Uint8Array.of(0x5c, 0x27, round);
      const wins = await Promise.all(
        stores.map((it) => it.writeIf([put(key, null)], [put(key, key)])),
      );
      same([wins.filter(Boolean).length, await stores[0].get(key)], [1, key]);
    }
  },

  async "a deadlock with other code is run again"({ pool, store }) {
    await store.write([put(A), put(B)]);
    const other = await pool.connect();
    const lock = (key) =>
      other.query("SELECT FROM ordkey WHERE key = $1 FOR UPDATE", [key]);
    try {
      await other.query("BEGIN; SET LOCAL deadlock_timeout = '1min'");
      await lock(B);
      const written = store.write([put(A, null), put(B, bytes("bb"))]);
      await until(
        "the wait",
        async () =>
          (await pool.query("SELECT FROM pg_locks WHERE NOT granted")).rowCount,
      );
      await lock(A);
      await other.query("COMMIT");
      await written;
    } finally {
      other.release();
    }
    same(await store.read(new KeyRange()), [put(B, bytes("bb"))]);
  },

  "a single client is refused"() {
    assert.throws(() => postgresStore(new pg.Client()), /expected a Pool/);
  },
};

function conformOn(context, server, ownCases) {
  const pool = server.connect();
  const pools = [server.connect(), server.connect()];
  const readKeysNatively = async (range, options) => {
    const { sql, parameters } = postgresRange(range, options);
    const { rows } = await pool.query(
      `SELECT key FROM ordkey ${sql}`,
      parameters,
    );
    return rows.map(({ key }) => key);
  };
  const open = () => postgresStore(pools.reverse()[0]);
  return conform(
    context,
    { ...server, pool, store: postgresStore(pool), open, readKeysNatively },
    { ...sharedCases, ...ownCases },
  );
}

test(
  "PostgreSQL",
  needs("postgres"),
  (context) =>
    withPostgres((server) => conformOn(context, server, postgresCases)),
);

test(
  "CockroachDB",
  needs("cockroach"),
  (context) => withCockroach(1, (cluster) => conformOn(context, cluster, {})),
);
