import assert from "node:assert/strict";
import { test } from "node:test";
import { aLater, Vat, VatPool } from "@ordkey/ordkey/vat";
import {
  makeGate,
  range,
  SERVICE,
  startPool,
  stopped,
  withService,
} from "./support.ts";

const check = (name, size, body) =>
  test(name, withService(body, startPool({ size })));

/** The threads that `calls` blocking calls ran on, `width` of them at once. */
async function threadsUsed(service, width, calls) {
  const gate = makeGate();
  const blocked = range(calls).map(() => service.block(gate.cells));
  await gate.holds(width);
  gate.open();
  return new Set(await Promise.all(blocked));
}

check("a pool uses its size in threads, and no more", 2, async (service) => {
  assert.equal((await threadsUsed(service, 2, 50)).size, 2);
});

check("calls go round a blocked thread", 2, async (service) => {
  const gate = makeGate();
  await Promise.all(range(2000).map((n) => service.echo(n)));
  const blocked = service.block(gate.cells);
  const echoes = await Promise.all(range(2000).map((n) => service.echo(n)));
  assert.deepEqual(echoes, range(2000));
  gate.open();
  await blocked;
});

check("a death takes only that thread's calls", 2, async (service) => {
  const before = await threadsUsed(service, 2, 2);
  const gate = makeGate();
  const survivor = service.block(gate.cells);
  const victim = service.die("process.exit");
  const queued = service.threadId();
  await assert.rejects(victim, stopped(/the worker exited/));
  assert.equal(before.has(await queued), false);
  gate.open();
  assert.equal(before.has(await survivor), true);
});

check("a replacement loads the pool's modules", 1, async (service, pool) => {
  await pool.load(new URL("./fixtures/marks_thread.ts", import.meta.url));
  await assert.rejects(service.die("an uncaught error"), stopped(/failed/));
  assert.equal(await aLater(pool, () => globalThis.isMarked), true);
  assert.equal(await service.add(1, 2), 3);
});

check(
  "a module that kills its thread is not kept",
  1,
  async (service, pool) => {
    await assert.rejects(
      pool.load(new URL("./fixtures/exits.ts", import.meta.url)),
      stopped(/the worker exited/),
    );
    assert.equal(await service.add(1, 2), 3);
  },
);

check("Vat.main can call back into a full pool", 1, async (service) => {
  Vat.provide({ loop: { back: () => service.add(1, 2) } });
  const calls = range(3).map(() => service.callOnMain("loop", "back"));
  assert.deepEqual(await Promise.all(calls), [3, 3, 3]);
});

test("the shared pool computes", async () => {
  const doubles = range(20).map((n) => VatPool.spawn((n) => n * 2, n));
  assert.deepEqual(await Promise.all(doubles), range(20).map((n) => n * 2));
});

test("the daemons outlive a thread's death", async () => {
  const service = await VatPool.daemons.load(SERVICE);
  await assert.rejects(service.die("process.exit"), stopped(/exited/));
  assert.equal(await service.add(1, 2), 3);
  await VatPool.daemons.stop();
});

test("the daemons grow until nothing waits", async () => {
  const service = await VatPool.daemons.load(SERVICE);
  assert.equal((await threadsUsed(service, 6, 6)).size, 6);
  await VatPool.daemons.stop();
  assert.equal(await aLater(VatPool.daemons, () => "anew"), "anew");
  await VatPool.daemons.stop();
});
