import assert from "node:assert/strict";
import { test } from "node:test";
import { ByteData, enumOf } from "@ordkey/ordkey";
import { aLater, transfer } from "@ordkey/ordkey/vat";
import { startPool, withService } from "./support.ts";

const check = (name, body, start) => test(name, withService(body, start));

async function movesBothWays(service) {
  const bytes = Uint8Array.of(1, 2, 3);
  const copy = await service.echo({ bytes: transfer(bytes, [bytes.buffer]) });
  assert.deepEqual([copy.bytes, bytes.length], [Uint8Array.of(1, 2, 3), 0]);
  assert.deepEqual(await service.giveAway(2), { bytes: Uint8Array.of(7, 7) });
  assert.equal(await service.keptSize(), 0);
}

check("buffers move to a worker and back", movesBothWays);
check("buffers move to a pool and back", movesBothWays, startPool({ size: 1 }));

check("a large buffer moves for a part of it", async ({ bufferSize }) => {
  const filled = new Uint8Array(100_000).subarray(0, 10);
  assert.equal(await bufferSize(transfer(filled, [filled.buffer])), 100_000);
  assert.equal(filled.length, 0);
});

check("nothing moves unasked", async ({ echo }) => {
  const large = new Uint8Array(200_000).fill(1);
  const parent = ByteData.from(large);
  const [slice, sibling] = [parent.head(100_000), parent.drop(100_000)];
  assert.deepEqual(await echo(large), large);
  assert.ok(slice.equals(await echo(slice)));
  assert.ok(slice.concat(sibling).equals(ByteData.from(large)));
  assert.deepEqual(parent.toByteArray(), large);
});

check("a pooled key neither drags nor loses its pool", async (service) => {
  const color = enumOf(["red", "green", "blue"]);
  const keys = ["red", "green", "blue"].map((name) => color.encode(name));
  const key = keys[1];
  const isPooled = key.buffer.byteLength > key.length;
  assert.equal(isPooled, "Deno" in globalThis);
  assert.equal(await service.bufferSize(key), 1);
  assert.equal(await service.bufferSize(transfer(key, [key.buffer])), 1);
  await service.echo(transfer(key.buffer, [key.buffer])).catch(() => {});
  // A key that owns its buffer moves with it.
  assert.equal(key.length, isPooled ? 1 : 0);
  assert.deepEqual([keys[0], keys[2]].map((it) => color.decode(it)), [
    "red",
    "blue",
  ]);
});

check("a port moves", async (_, vat) => {
  const { port1, port2 } = new MessageChannel();
  const heard = new Promise((resolve) => port1.onmessage = resolve);
  await aLater(vat, (port) => port.postMessage("hi"), transfer(port2, [port2]));
  assert.equal((await heard).data, "hi");
  port1.close();
});

async function failsAlone(service) {
  const bad = {};
  const outcomes = await Promise.allSettled([
    service.echo(transfer(bad, [bad])),
    service.add(0, 1),
    service.echo(transfer(bad, [bad])),
    service.add(0, 2),
  ]);
  assert.deepEqual(
    outcomes.map(({ value, reason }) => value ?? reason.name),
    ["DataCloneError", 1, "DataCloneError", 2],
  );
}

check("a bad transfer list fails its own call", failsAlone);
check("and does so in a pool", failsAlone, startPool({ size: 1 }));
