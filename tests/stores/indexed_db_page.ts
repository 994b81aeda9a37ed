// Runs the suite on IndexedDB, in a browser.

import { KeyRange } from "@ordkey/ordkey";
import { indexedDbRange, indexedDbStore } from "@ordkey/ordkey/stores";
import { outcomesOf } from "./suite/mod.ts";
import { bytes, failure, filled, put, same } from "./suite/support.ts";

const settled = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

const objectsOf = (db) =>
  db.transaction("rows", "readwrite").objectStore("rows");

const indexedDbCases = {
  async "a view is stored without the rest of its buffer"({ db, store }) {
    await store.write([put(bytes("01"), filled(8192).subarray(5, 8))]);
    const stored = await settled(objectsOf(db).get(bytes("01")));
    same(stored.buffer.byteLength, 3);
  },

  async "keys of other types are not seen"({ db, store }) {
    for (const key of [1, new Date(0), "text", [], [bytes("01")]]) {
      await settled(objectsOf(db).put("other", key));
    }
    same(await store.read(new KeyRange()), []);
  },

  async "a batch whose transaction aborts is undone, and rejects"(
    { db, store },
  ) {
    const aborting = indexedDbStore({
      objectStoreNames: db.objectStoreNames,
      transaction(name, mode) {
        const transaction = db.transaction(name, mode);
        // After the first put has succeeded.
        transaction.addEventListener("success", () => transaction.abort(), {
          capture: true,
          once: true,
        });
        return transaction;
      },
    }, "rows");
    await failure(
      aborting.write([put(bytes("01")), put(bytes("02"))]),
      /aborted/,
    );
    same(await store.read(new KeyRange()), []);
  },

  async "an object store must exist, and have no keyPath"({ db }) {
    const open = (name) =>
      Promise.resolve().then(() => indexedDbStore(db, name));
    await failure(open("missing"), /expected the name of an object store/);
    await failure(open("inline"), /"inline" has a keyPath/);
  },
};

async function readKeys(db, range, { reverse, limit = Infinity }) {
  const request = objectsOf(db).openKeyCursor(
    ...indexedDbRange(range, { reverse }),
  );
  const keys = [];
  while (await settled(request) && keys.length < limit) {
    keys.push(new Uint8Array(request.result.key));
    request.result.continue();
  }
  return keys;
}

/** Each case's name, with "passed" or the stack of its error. */
export default async function runAll() {
  const request = indexedDB.open("suite");
  request.onupgradeneeded = () => {
    request.result.createObjectStore("rows");
    request.result.createObjectStore("inline", { keyPath: "id" });
  };
  const db = await settled(request);
  const subject = {
    db,
    store: indexedDbStore(db, "rows"),
    open: () => indexedDbStore(db, "rows", { durability: "strict" }),
    readKeysNatively: (range, options) => readKeys(db, range, options),
  };
  return await outcomesOf(subject, indexedDbCases);
}
