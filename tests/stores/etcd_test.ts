import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { IntEncoding, KeyRange } from "@ordkey/ordkey";
import { etcdRange, etcdStore, Table } from "@ordkey/ordkey/stores";
import { checkTripsOfPages } from "../collections/round_trips.ts";
import { needs } from "../support/requirements.ts";
import { freePorts, LOOPBACK, until, withRelay } from "../support/servers.ts";
import { withCluster } from "./etcd_cluster.ts";
import { Neighbour } from "./suite/keys.ts";
import { refuses } from "./suite/limits.ts";
import { bytes, filled, put, puts, same, writeAll } from "./suite/support.ts";
import { conform } from "./support.ts";

const count = (length) => Array.from({ length }, (_, index) => index);
const numbersOn = (client) =>
  new Table(etcdStore(client), Neighbour, new IntEncoding());

const etcdCases = {
  async "the largest request is taken, and no larger one"({ store }) {
    const limit = store.limits.batchBytes;
    for (const length of [1, 128]) {
      // A change counts its key, its value and 20 bytes of framing.
      const batchOf = (extra) =>
        count(length).map((at) =>
          put(filled(1, at), filled(limit / length - 21 + (at ? 0 : extra)))
        );
      await store.write(batchOf(0).map(({ key }) => ({ key, value: null })));
      await refuses(store, batchOf(1), "batchBytes", limit + 1, limit);
      await store.write(batchOf(0));
    }
  },

  async "a range too large for one reply is read in parts"({ store, cluster }) {
    for (const at of count(5)) {
      await store.write([put(filled(1, at), filled(1_000_000, at))]);
    }
    // A client of one member shuns its only member after such a reply.
    for (const members of [cluster.members, cluster.members.slice(0, 1)]) {
      const entries = await etcdStore(cluster.connect(members))
        .read(new KeyRange(), { reverse: true });
      assert.deepEqual(
        entries.map(({ key, value }) => [key[0], value[0], value.length]),
        count(5).reverse().map((at) => [at, at, 1_000_000]),
      );
    }
    await store.write(count(5).map((at) => put(filled(1, at), null)));
  },

  "a page of an index takes two round trips"({ cluster }) {
    const client = cluster.connect();
    let calls = 0;
    const counted = (name) => (...args) => (calls++, client.kv[name](...args));
    const kv = { range: counted("range"), txn: counted("txn") };
    return checkTripsOfPages(etcdStore({ kv }), [1, 20, 100], () => calls);
  },

  "a write whose reply is lost is not sent again": ({ store, cluster }) =>
    withRelay(cluster.members[0].port, async (relay) => {
      const url = `http://${LOOPBACK}:${relay.port}`;
      const relayed = etcdStore(cluster.connect([{ url }]));
      const [key, queued, done] = ["job", "queued", "done"]
        .map((text) => new TextEncoder().encode(text));
      await relayed.get(key);
      relay.loseReplyTo(/queued/, async () => {
        await until("the write", () => store.get(key));
        await store.write([put(key, done)]);
      });
      await assert.rejects(relayed.write([put(key, queued)]), {
        name: "UnknownOutcomeError",
      });
      same(await relayed.get(key), done);
    }),

  async "a stopped member hangs no call"({ cluster }) {
    const leader = await cluster.leader();
    const follower = cluster.members.find((member) => member !== leader);
    const [all, alone] = [cluster.members, [follower]]
      .map((some) => etcdStore(cluster.connect(some), { timeout: 700 }));
    await Promise.all(count(9).map(() => all.get(bytes("01"))));
    await alone.write([put(bytes("01"))]);
    follower.signal("SIGSTOP");
    try {
      for (const _ of count(12)) {
        same(await all.read(new KeyRange()), [put(bytes("01"))]);
      }
      await assert.rejects(alone.write([put(bytes("01"))]), {
        name: "UnknownOutcomeError",
      });
      await assert.rejects(alone.get(bytes("01")), { name: "TimeoutError" });
    } finally {
      follower.signal("SIGCONT");
    }
  },

  async "a write goes on to another member if one takes no connection"(
    { cluster },
  ) {
    const [port] = await freePorts(1);
    const hosts = [{ url: `http://${LOOPBACK}:${port}` }, cluster.members[0]];
    const store = etcdStore(cluster.connect(hosts));
    for (const at of count(12)) await store.write([put(filled(1, at))]);
    assert.equal(await store.count(new KeyRange()), 12);
  },

  async "the cluster's own limits can be given"({ client }) {
    const store = etcdStore(client, { maxTxnOps: 1 });
    await refuses(
      store,
      [put(bytes("01")), put(bytes("02"))],
      "batchChanges",
      2,
      1,
    );
    assert.throws(() => etcdStore(client, { maxTxnOps: 0 }), /as maxTxnOps/);
  },

  "a namespace is refused, as its prefix would be ignored"({ client }) {
    assert.throws(() => etcdStore(client.namespace("app/")), /is a namespace/);
  },
};

/** Kills the leader while four writers are at work, and reads from each member. */
async function losesNoWrite({ members, connect, leader }) {
  const table = numbersOn(connect());
  const victim = await leader();
  const acknowledged = [];
  let next = 0;
  let killed;
  const write = async () => {
    while (acknowledged.length < 200) {
      const pair = next++;
      assert.ok(pair < 1500, "the cluster never took writes again");
      const written = table.batch(puts([2 * pair, 2 * pair + 1]));
      if (pair === 50) killed = victim.kill();
      // Without a leader a write can fail. It is then not acknowledged.
      await written.then(() => acknowledged.push(pair), () => sleep(100));
    }
  };
  await Promise.all(count(4).map(write));
  await killed;
  await victim.start();

  for (const member of members) {
    const rows = await numbersOn(connect([member])).scan().toArray();
    const keys = new Set(rows.map(({ key }) => key));
    assert.equal(keys.size, rows.length);
    assert.deepEqual(acknowledged.filter((pair) => !keys.has(2 * pair)), []);
    assert.deepEqual(
      [...keys].filter((key) => !keys.has(key ^ 1)),
      [],
      "half a batch",
    );
  }
}

/** Kills the leader between two pages. The scan has no help from its caller. */
async function readsEachRowOnce({ connect, leader }, reverse) {
  const client = connect();
  const table = numbersOn(client);
  const all = count(2000);
  await writeAll(etcdStore(client), table.changes(puts(all)));
  const victim = await leader();
  const seen = [];
  const range = Neighbour.getKeyRange({ lt: all.length });
  for await (const { key } of table.scan(range, { reverse })) {
    if (seen.push(key) === 100) await victim.kill();
  }
  assert.deepEqual(seen, reverse ? all.reverse() : all);
  await victim.start();
}

/** Kills the only member that a scan knows, and resumes it on the others. */
async function resumesElsewhere({ members: [victim, ...others], connect }) {
  const table = numbersOn(connect([victim]));
  const all = count(500);
  await writeAll(etcdStore(connect()), table.changes(puts(all)));
  const seen = [];
  const range = Neighbour.getKeyRange({ lt: all.length });
  const scan = table.scan(range);
  await assert.rejects(async () => {
    for await (const { key } of scan) {
      if (seen.push(key) === 100) await victim.kill();
    }
  }, /UNAVAILABLE/);
  const rest = numbersOn(connect(others)).scan(range, { after: scan.cursor });
  for await (const { key } of rest) seen.push(key);
  assert.deepEqual(seen, all);
}

test(
  "etcd, as a cluster of three",
  needs("etcd"),
  (context) =>
    withCluster(3, async (cluster) => {
      const client = cluster.connect();
      const readKeysNatively = async (range, options) =>
        (await client.kv.range(etcdRange(range, options))).kvs.map(({ key }) =>
          key
        );
      await conform(context, {
        cluster,
        client,
        store: etcdStore(client),
        open: () => etcdStore(cluster.connect()),
        readKeysNatively,
      }, {
        ...etcdCases,
        "no acknowledged write is lost with the leader": () =>
          losesNoWrite(cluster),
        "a scan outlives the leader": () => readsEachRowOnce(cluster, false),
        "a reversed scan outlives the leader": () =>
          readsEachRowOnce(cluster, true),
        "a scan that failed resumes from its cursor": () =>
          resumesElsewhere(cluster),
      });
    }),
);
