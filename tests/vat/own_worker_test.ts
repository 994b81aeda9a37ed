import assert from "node:assert/strict";
import { test } from "node:test";
import { aLater, VatPool, WorkerVat } from "@ordkey/ordkey/vat";
import { makeWorker, range, stopped } from "./support.ts";

const OWN_WORKER = new URL("./fixtures/own_worker.ts", import.meta.url);

function onMessage(worker, listener) {
  if (worker.on) worker.on("message", listener);
  else worker.addEventListener("message", ({ data }) => listener(data));
}

/** A worker whose first greeting went by before any vat listened. */
function startEarly() {
  const worker = makeWorker(OWN_WORKER);
  return new Promise((resolve) => {
    onMessage(worker, (greeting) => {
      if (/^ordkey/.test(greeting?.[0])) resolve({ worker, greeting });
    });
  });
}

test("a supplied worker serves, amid messages that are not ours", async () => {
  const worker = makeWorker(OWN_WORKER);
  const vat = WorkerVat.start({ worker: () => worker });
  const tools = await vat.load("tools");
  for (const noise of [null, 7, [], [1, 0, 0, 0]]) worker.postMessage(noise);
  assert.equal(await tools.chatter(), "done");
  await vat.stop();
});

test("a worker that was started earlier can be supplied", async () => {
  const { worker } = await startEarly();
  const vat = WorkerVat.start({ worker: () => worker });
  assert.equal(await aLater(vat, () => "served"), "served");
  await vat.stop();
});

test("a worker that greets the moment it is heard is answered", async () => {
  const { worker: real, greeting } = await startEarly();
  const eager = {
    postMessage: (data) => real.postMessage(data),
    terminate: () => real.terminate(),
    addEventListener(type, listener) {
      if (type !== "message") return;
      queueMicrotask(() => listener({ data: greeting }));
      onMessage(real, (data) => listener({ data }));
    },
  };
  const vat = WorkerVat.start({ worker: () => eager });
  assert.equal(await aLater(vat, () => "served"), "served");
  await vat.stop();
});

test("a default worker serves spawn and the daemons", async () => {
  const isOwn = () => globalThis.isOwnWorker;
  WorkerVat.setDefaultWorker(() => makeWorker(OWN_WORKER));
  try {
    assert.equal(await WorkerVat.spawn(isOwn), true);
    assert.equal(await aLater(VatPool.daemons, isOwn), true);
    await VatPool.daemons.stop();
  } finally {
    WorkerVat.setDefaultWorker(undefined);
  }
  assert.equal(await WorkerVat.spawn(isOwn), undefined);
});

for (const batch of [true, false]) {
  test(`batch: ${batch} holds in both directions`, async () => {
    const worker = makeWorker(OWN_WORKER);
    const vat = WorkerVat.start({ batch, worker: () => worker });
    await aLater(vat, () => {});
    const frames = [0, 0];
    const post = worker.postMessage.bind(worker);
    worker.postMessage = (data) => (frames[0]++, post(data));
    onMessage(worker, () => frames[1]++);
    await Promise.all(range(1000).map((n) => aLater(vat, (n) => n, n)));
    const counted = [...frames];
    await vat.stop();
    assert.ok(counted.every((n) => batch ? n < 100 : n >= 999), `${counted}`);
  });
}

const BROKEN = {
  "is missing": [
    () => makeWorker(new URL("./fixtures/missing.js", import.meta.url)),
    /the worker failed/,
  ],
  "throws as it starts": [
    () => makeWorker(new URL("./fixtures/throws.ts", import.meta.url)),
    /broken at the top/,
  ],
  "is no worker": [() => undefined, /expected a Worker, got undefined/],
};

for (const [fault, [worker, message]] of Object.entries(BROKEN)) {
  test(`a worker that ${fault} fails every call`, async () => {
    for (const Kind of [WorkerVat, VatPool]) {
      const vat = Kind.start({ worker });
      await Promise.all(
        range(100).map(() =>
          assert.rejects(aLater(vat, () => {}), stopped(message))
        ),
      );
      await vat.stop();
    }
  });
}

test("a worker that never serves is given up on", async () => {
  const silent = Object.assign(new EventTarget(), {
    postMessage() {},
    terminate() {},
  });
  const { setInterval } = globalThis;
  globalThis.setInterval = (tick) => setInterval(tick, 1);
  const vat = WorkerVat.start({ worker: () => silent });
  globalThis.setInterval = setInterval;
  await assert.rejects(aLater(vat, () => {}), stopped(/WorkerVat\.serve\(\)/));
});
