// What both clients of SQLite are tested for.

import assert from "node:assert/strict";
import { KeyRange } from "@ordkey/ordkey";
import { sqliteRange, sqliteStore } from "@ordkey/ordkey/stores";
import { bytes, filled, put, same } from "./suite/support.ts";
import { conform } from "./support.ts";

const sqliteCases = {
  async "a name stays a name"({ db, store }) {
    await store.write([put(bytes("01"))]);
    for (
      const table of [
        "x`; DROP TABLE ordkey; --",
        'a"b',
        "main.t",
        "select",
        "é ?",
      ]
    ) {
      const named = sqliteStore(db, { table });
      await named.write([put(bytes("02"))]);
      same(await named.read(new KeyRange()), [put(bytes("02"))]);
      assert.ok(
        db.prepare("SELECT 1 FROM sqlite_schema WHERE name = ?").get(table),
      );
    }
    same(await store.read(new KeyRange()), [put(bytes("01"))]);
    for (const table of ["", "a\0b", "\ud800", 1]) {
      assert.throws(() => sqliteStore(db, { table }), /as a name in SQL/);
    }
  },

  "a misspelt column is an error, not a string"({ db }) {
    const { sql } = sqliteRange(new KeyRange(), { column: "kye" });
    assert.throws(
      () => db.prepare(`SELECT * FROM ordkey ${sql}`),
      /no such column/,
    );
  },

  "a range is a search of the primary key, with no sort"({ db }) {
    const range = KeyRange.forPrefix(bytes("01"));
    const { sql, parameters } = sqliteRange(range, { reverse: true, limit: 1 });
    const plan = db.prepare(`EXPLAIN QUERY PLAN SELECT * FROM ordkey ${sql}`)
      .all(...parameters).map((step) => step.detail);
    assert.deepEqual(plan, [
      "SEARCH ordkey USING PRIMARY KEY (key>? AND key<?)",
    ]);
  },

  async "a batch that fills the database is undone"({ db, store }) {
    db.exec("VACUUM; PRAGMA max_page_count = 100");
    const batch = [put(bytes("01")), put(bytes("02"), filled(1 << 20))];
    await assert.rejects(store.write(batch), /full/);
    db.exec("PRAGMA max_page_count = 1000000");
    same(await store.read(new KeyRange()), []);
    await store.write(batch);
  },

  async "a write joins the user's transaction, and fails alone"({ db, store }) {
    db.exec(`BEGIN; CREATE TRIGGER veto BEFORE INSERT ON ordkey
      WHEN new.key = x'03' BEGIN SELECT RAISE(ABORT, 'vetoed'); END`);
    await store.write([put(bytes("01"))]);
    await assert.rejects(
      store.write([put(bytes("02")), put(bytes("03"))]),
      /vetoed/,
    );
    same(await store.read(new KeyRange()), [put(bytes("01"))]);
    db.exec("ROLLBACK");
    same(await store.read(new KeyRange()), []);
  },
};

/** Tests `db`, and closes it. */
export async function conformSqlite(context, db) {
  const readKeysNatively = (range, options) => {
    const { sql, parameters } = sqliteRange(range, options);
    const rows = db.prepare(`SELECT key FROM ordkey ${sql}`).all(...parameters);
    return rows.map(({ key }) => key);
  };
  try {
    await conform(
      context,
      {
        db,
        store: sqliteStore(db),
        open: () => sqliteStore(db),
        readKeysNatively,
      },
      sqliteCases,
    );
  } finally {
    db.close();
  }
}
