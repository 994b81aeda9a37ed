// The tour on IndexedDB. This module runs in a browser.

/// <reference lib="dom" />

import { indexedDbStore } from "@ordkey/ordkey/stores";
import { tour } from "./tour.ts";

/** Takes the cities as JSON, and reports to the console in JSON. */
export default async function tourInPage(cities: string): Promise<void> {
  const db = await new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open("atlas");
    request.onupgradeneeded = () => request.result.createObjectStore("cities");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  await tour(indexedDbStore(db, "cities"), JSON.parse(cities), {
    progress: (loaded) => console.log(JSON.stringify({ loaded })),
    print: (line) => console.log(JSON.stringify({ line })),
  });
}
