/**
 * Stores and typed tables: LMDB, Level, SQLite, Deno KV, IndexedDB, Durable
 * Objects, etcd, PostgreSQL and CockroachDB. You open the client and an adapter
 * makes it a `Store`; the rest is the same for all.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { descending, IntEncoding, StringEncoding, structOf } from "@ordkey/ordkey";
 * import { jsonCodec, lmdbStore, Table } from "@ordkey/ordkey/stores";
 * import { open } from "lmdb";
 *
 * const db = open({ keyEncoding: "binary", encoding: "binary" }); // temporary
 * const Score = structOf({ game: new StringEncoding(), points: descending(new IntEncoding()) });
 * const scores = new Table(lmdbStore(db), Score, jsonCodec<string>());
 * await scores.put({ game: "go", points: 9 }, "black");
 * await scores.put({ game: "go", points: 361 }, "white");
 *
 * const [best] = await scores.scan(Score.range({ game: "go" }), { limit: 1 }).toArray();
 * assert.equal(best.value, "white");
 * await db.close();
 * ```
 *
 * To keep your own client code, use `lmdbRange`, `levelRange` and their like.
 * Each turns a `KeyRange` into the options of one store. `lmdbKeyEncoder`,
 * `levelEncoding` and `keyToText` give such code typed keys.
 *
 * @module
 */

export {
  type DenoKvClient,
  type DenoKvOptions,
  type DenoKvRange,
  denoKvRange,
  denoKvStore,
} from "./deno_kv.ts";
export {
  type DurableObjectClient,
  durableObjectStore,
} from "./durable_object.ts";
export { StoreLimitError, UnknownOutcomeError } from "./errors.ts";
export {
  type EtcdBytes,
  type EtcdClient,
  type EtcdOptions,
  type EtcdRange,
  etcdRange,
  etcdStore,
} from "./etcd.ts";
export {
  type IndexedDbClient,
  type IndexedDbObjectStore,
  type IndexedDbOptions,
  type IndexedDbRange,
  indexedDbRange,
  indexedDbStore,
} from "./indexed_db.ts";
export {
  type LevelClient,
  type LevelOptions,
  type LevelRange,
  levelRange,
  levelStore,
} from "./level.ts";
export {
  type LmdbClient,
  type LmdbRange,
  lmdbRange,
  lmdbStore,
} from "./lmdb.ts";
export {
  type LevelEncoding,
  levelEncoding,
  type LmdbKeyEncoder,
  lmdbKeyEncoder,
} from "./plug_ins.ts";
export { type PostgresOptions, postgresStore } from "./postgres.ts";
export type { PostgresClient, PostgresConnection } from "./postgres_session.ts";
export { type PostgresRange, postgresRange } from "./postgres_sql.ts";
export type { Row, Scan, ScanOptions } from "./scan.ts";
export {
  type SqliteClient,
  type SqliteStatement,
  sqliteStore,
} from "./sqlite.ts";
export { type SqliteRange, sqliteRange } from "./sqlite_driver.ts";
export type {
  Change,
  Check,
  Entry,
  PageOptions,
  ReadOptions,
  Store,
  StoreLimits,
  Transaction,
} from "./store.ts";
export { type Operation, Table } from "./table.ts";
export {
  keyFromText,
  keyToText,
  type TextRange,
  textRange,
} from "./text_keys.ts";
export { bytesCodec, jsonCodec, type ValueCodec } from "./value_codec.ts";
