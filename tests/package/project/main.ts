// A user's program, which compiles to CommonJS as well as to an ES module.

import { aLater, VatPool } from "@ordkey/ordkey/vat";
import { memoryStore } from "./memory_store.ts";
import { tryOrders } from "./orders.ts";
import { EventKey, Status } from "./shop.ts";

async function main(): Promise<void> {
  console.log(await tryOrders(memoryStore()));
  console.log(await aLater(VatPool.daemons, (n: number) => n * 2, 21));
}

main();

export function mistakes(): void {
  // @ts-expect-error: this would pass if the package's types were lost.
  EventKey.encode({ tenant: "a" });
  // @ts-expect-error: a bound does not widen the encoding's type.
  Status.getKeyRange({ gte: "lost" });
}
