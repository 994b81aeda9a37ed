/**
 * Typed tables on LMDB, Level, SQLite, Deno KV, IndexedDB and etcd. You open
 * the client and an adapter makes it a `Store`; the rest is the same for all.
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
 * Each turns a `KeyRange` into the options of one store.
 *
 * @module
 */

export {
  type DenoKvClient,
  type DenoKvRange,
  denoKvRange,
  denoKvStore,
} from "./deno_kv.ts";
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
  type IndexedDbRange,
  indexedDbRange,
  indexedDbStore,
} from "./indexed_db.ts";
export {
  type LevelClient,
  type LevelRange,
  levelRange,
  levelStore,
} from "./level.ts";
export { StoreLimitError } from "./limits.ts";
export {
  type LmdbClient,
  type LmdbRange,
  lmdbRange,
  lmdbStore,
} from "./lmdb.ts";
export type { Row, Scan, ScanOptions } from "./scan.ts";
export {
  type SqliteClient,
  type SqliteRange,
  sqliteRange,
  type SqliteStatement,
  sqliteStore,
} from "./sqlite.ts";
export type {
  Change,
  Check,
  Entry,
  ReadOptions,
  Store,
  StoreLimits,
} from "./store.ts";
export { type Operation, Table } from "./table.ts";
export { bytesCodec, jsonCodec, type ValueCodec } from "./value_codec.ts";
