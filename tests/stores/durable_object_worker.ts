// Runs the suite within a Durable Object.

import { durableObjectStore, sqliteRange } from "@ordkey/ordkey/stores";
import { refuses } from "./suite/limits.ts";
import { outcomesOf } from "./suite/mod.ts";
import { bytes, failure, filled, put, same } from "./suite/support.ts";

const ownCases = {
  async "a row's key and value are limited together"({ store }) {
    const limit = store.limits.valueBytes;
    const rowOf = (extra) => [put(filled(10), filled(limit - 10 + extra))];
    await refuses(store, rowOf(1), "valueBytes", limit + 1, limit);
    await store.write(rowOf(0));
  },

  async "a batch that fails half way is undone"({ storage, store }) {
    storage.sql.exec(`CREATE TRIGGER veto BEFORE INSERT ON ordkey
      WHEN new.key = x'03' BEGIN SELECT RAISE(ABORT, 'vetoed'); END`);
    await failure(store.write([put(bytes("02")), put(bytes("03"))]), /vetoed/);
    storage.sql.exec("DROP TRIGGER veto");
    same(await store.get(bytes("02")), undefined);
  },
};

export class Suite {
  constructor({ storage }) {
    this.storage = storage;
  }

  async fetch() {
    const { storage } = this;
    const readKeysNatively = (range, options) => {
      const { sql, parameters } = sqliteRange(range, options);
      return storage.sql.exec(`SELECT key FROM ordkey ${sql}`, ...parameters)
        .toArray().map(({ key }) => new Uint8Array(key));
    };
    const open = () => durableObjectStore(storage);
    const subject = { storage, store: open(), open, readKeysNatively };
    return Response.json(await outcomesOf(subject, ownCases));
  }
}

export default {
  fetch: (request, { SUITE }) =>
    SUITE.get(SUITE.idFromName("a")).fetch(request),
};
