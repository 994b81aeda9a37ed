import { Collection, defineCollection } from "@ordkey/ordkey/collections";
import { lmdbStore } from "@ordkey/ordkey/stores";
import { test } from "node:test";
import { describeCollection } from "../../codegen/description.ts";
import { check, rows } from "../spec/support.ts";
import { withLmdb } from "../stores/support.ts";

/** A test on a new store of LMDB. */
export function testOnStore(name, body) {
  test(name, () => withLmdb((db) => body(lmdbStore(db))));
}

/** The first collection of the spec `text`, on `store`. */
export function collectionOf(store, text) {
  const [entry] = check(text).collections;
  return new Collection(store, defineCollection(describeCollection(entry)));
}

/** The collection `T`, with the key `id`, and these further fields and indexes. */
export function version(store, fields, indexes) {
  return collectionOf(store, rows(fields, indexes));
}

/** `store`, and the names of the calls that it has had. */
export function spied(store) {
  const calls = [];
  const spy = (name) => (...args) => (calls.push(name), store[name](...args));
  const names = ["get", "getMany", "read", "count", "writeIf"];
  const members = Object.fromEntries(names.map((name) => [name, spy(name)]));
  return { store: { ...store, ...members }, calls };
}
