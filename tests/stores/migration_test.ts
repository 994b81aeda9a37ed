// Runs the recipe as docs/stores.md prints it.

import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { StringEncoding } from "@ordkey/ordkey";
import { jsonCodec, lmdbStore, Table } from "@ordkey/ordkey/stores";
import { stop, transform } from "esbuild";
import { CHECKOUT } from "../support/requirements.ts";
import { Event, Neighbour } from "./suite/keys.ts";
import { puts } from "./suite/support.ts";
import { withLmdb } from "./support.ts";

async function loadRecipe() {
  const page = fs.readFileSync(join(CHECKOUT, "docs/stores.md"), "utf8");
  const [source] = page.match(/^\/\/ migrate\.ts$[^]*?(?=^```)/m);
  const { code } = await transform(source, { loader: "ts" }).finally(stop);
  return await import(`data:text/javascript,${encodeURIComponent(code)}`);
}

const ALL = [...Array(230).keys()];

const convert = ({ key, value }) => ({
  key: { tenant: "a", label: null, serial: key },
  value: { was: value },
});

test("a migration between tables whose ranges overlap is refused", () =>
  withLmdb(async (db) => {
    const { migrate } = await loadRecipe();
    const store = lmdbStore(db);
    const from = new Table(store, new StringEncoding(), jsonCodec());
    const to = new Table(store, Event, jsonCodec());
    await from.put("ann", 1);
    await assert.rejects(migrate(store, from, to, convert), /ranges overlap/);
    assert.deepEqual(await from.scan().toArray(), [{ key: "ann", value: 1 }]);
  }));

for (const moment of ["before", "after"]) {
  test(`a migration that crashes ${moment} a write loses and repeats no row`, () =>
    withLmdb(async (db) => {
      const { migrate } = await loadRecipe();
      const store = lmdbStore(db);
      const from = new Table(store, Neighbour, jsonCodec());
      const to = new Table(store, Event, jsonCodec());
      await from.batch(puts(ALL));

      const sizes = [];
      const crashing = {
        async write(changes) {
          const crashes = sizes.push(changes.length) % 2 === 0;
          if (!crashes || moment === "after") await store.write(changes);
          if (crashes) throw new Error("crash");
        },
      };
      for (let run = 0; run < 2; run++) {
        await assert.rejects(migrate(crashing, from, to, convert), /crash/);
        const left = (await from.scan().toArray()).map(({ key }) => key);
        const moved = (await to.scan().toArray()).map(({ key }) => key.serial);
        assert.deepEqual([...moved.reverse(), ...left], ALL);
      }
      await migrate(store, from, to, convert);

      assert.deepEqual(await from.scan().toArray(), []);
      assert.deepEqual(
        await to.scan().toArray(),
        puts(ALL).map(convert).reverse(),
      );
      assert.ok(Math.max(...sizes) <= 128, "etcd would refuse a batch");
    }));
}
