// A user's program for a runtime that runs TypeScript and has SQLite built in.

import { sqliteStore } from "@ordkey/ordkey/stores";
import { aLater, VatPool } from "@ordkey/ordkey/vat";
import { tryOrders } from "./orders.ts";

const sqlite = await import("Bun" in globalThis ? "bun:sqlite" : "node:sqlite");
const Database = sqlite.DatabaseSync ?? sqlite.Database;

console.log(await tryOrders(sqliteStore(new Database(":memory:"))));
console.log(await aLater(VatPool.daemons, (n: number) => n * 2, 21));
