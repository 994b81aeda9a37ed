// A user's tests, for Jest.

import { ByteData, DefaultEncodingRegistry } from "@ordkey/ordkey";
import { Binary } from "@ordkey/ordkey/binary";
import { memoryStore } from "./memory_store.ts";
import { tryOrders } from "./orders.ts";
import { EventKey, register } from "./shop.ts";

test("a key", () => {
  const event: EventKey = { tenant: "é", at: 1, kind: "paid" };
  const key = EventKey.encode(event);
  expect(key).toBeInstanceOf(Uint8Array);
  expect(ByteData.from(key).toHex()).toBe("07e9008001");
  expect(EventKey.decode(key)).toStrictEqual(event);
  expect(EventKey.decode(Buffer.from(key))).toStrictEqual(event);
});

test("the registry", () => {
  const registry = new DefaultEncodingRegistry();
  register(registry);
  expect(registry.getEncoding("urn:example:shop:EventKey")).toBe(EventKey);
});

test("a binary", async () => {
  expect(await Binary.fromString("né").subrange(1).asString()).toBe("é");
});

test("a collection", async () => {
  expect(await tryOrders(memoryStore())).toBe(
    'Zoë open {"gifts":[3]}, Zoë paid {"gifts":[1]}, refused: true',
  );
});
