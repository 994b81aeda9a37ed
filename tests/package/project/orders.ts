// A user's work with a collection, on whichever store it is given.

import {
  anyOf,
  Collection,
  DuplicateKeyError,
} from "@ordkey/ordkey/collections";
import type { Store } from "@ordkey/ordkey/stores";
import { Order } from "./shop.ts";

export async function tryOrders(store: Store): Promise<string> {
  const orders = new Collection(store, Order);
  const insert = (number: number, customer: string) =>
    orders.insert({
      number,
      customer,
      placed: new Date(Date.UTC(2026, 0, number)),
      extra: { gifts: [number] },
    });
  await insert(1, "Zoë");
  await insert(2, "Ann");
  await insert(3, "Zoë");
  await orders.update({ number: 1 }, { status: "paid" });
  const isRefused = await insert(2, "Bob")
    .then(() => false, (error) => error instanceof DuplicateKeyError);

  const selection = orders.indexes.byCustomer
    .where({ customer: "Zoë", status: anyOf("open", "paid") });
  const { rows, next } = await selection.page({ limit: 1 });
  const rest = await selection.scan({ after: next }).toArray();
  const lines = rows.concat(rest).map((row) =>
    `${row.customer} ${row.status} ${JSON.stringify(row.extra)}`
  );
  return `${lines.join(", ")}, refused: ${isRefused}`;
}
