// Every call settles, whatever happens to its message.

import assert from "node:assert/strict";
import { test } from "node:test";
import { aLater, transfer, VatPool, WorkerVat } from "@ordkey/ordkey/vat";
import { makeWorker, startPool, startWorker, withService } from "./support.ts";

const OWN_WORKER = new URL("./fixtures/own_worker.ts", import.meta.url);
const echo = (value) => value;

async function outcomes(calls) {
  const settled = await Promise.allSettled(calls);
  return settled.map(({ value, reason }) => reason?.name ?? value);
}

for (const start of [startWorker(), startPool({ size: 1 })]) {
  test(
    "a buffer that is transferred twice fails the second call alone",
    withService(async ({ add, bufferSize }, vat) => {
      const view = new Uint8Array(8);
      const { buffer } = view;
      const calls = [
        bufferSize(transfer(view, [buffer])),
        bufferSize(transfer(view, [buffer])),
        aLater(vat, echo, transfer(buffer, [buffer])),
        add(1, 2),
      ];
      const refused = Array(2).fill("DataCloneError");
      assert.deepEqual(await outcomes(calls), [8, ...refused, 3]);
      const again = [bufferSize(view), aLater(vat, echo, buffer)];
      assert.deepEqual(await outcomes(again), refused);
      await vat.stop();
    }, start),
  );
}

test(
  "a result whose buffer is gone fails its call alone",
  withService(async ({ add, giveAway, giveAgain }) => {
    await giveAway(8);
    const calls = [giveAgain(), add(1, 2)];
    assert.deepEqual(await outcomes(calls), ["DataCloneError", 3]);
  }),
);

/**
 * A worker that cannot deserialize a frame with "lost call" in it, and whose
 * parent cannot deserialize one with "lost result".
 */
function lossyWorker() {
  const real = makeWorker(OWN_WORKER);
  const lossy = Object.assign(new EventTarget(), {
    terminate: () => real.terminate(),
    postMessage: (frame) =>
      real.postMessage(frame.includes("lost call") ? "unreadable" : frame),
  });
  const deliver = (data) =>
    lossy.dispatchEvent(
      data?.includes?.("lost result")
        ? new Event("messageerror")
        : new MessageEvent("message", { data }),
    );
  if (real.on) real.on("message", deliver);
  else real.onmessage = ({ data }) => deliver(data);
  return lossy;
}

for (const Kind of [WorkerVat, VatPool]) {
  for (const lost of ["lost call", "lost result"]) {
    test(`in a ${Kind.name}, a ${lost} fails alone`, async () => {
      const vat = Kind.start({ worker: lossyWorker, batch: false, size: 1 });
      await assert.rejects(aLater(vat, echo, lost), /not be deserialized/);
      const calls = [1, lost, lost, 2, lost].map((n) => aLater(vat, echo, n));
      const no = "DataCloneError";
      assert.deepEqual(await outcomes(calls), [1, no, no, 2, no]);
      await vat.stop();
    });
  }
}

test("every call of a lost batch settles", async () => {
  const vat = WorkerVat.start({ worker: lossyWorker });
  const { signal } = new AbortController();
  const calls = [1, "lost call", 2].map((value) => aLater(vat, echo, value));
  calls.push(aLater({ vat, signal }, echo, 3));
  const refused = Array(3).fill("DataCloneError");
  assert.deepEqual(await outcomes(calls), [...refused, 3]);
  await vat.stop();
});

test("an unreadable message that is not ours fails no call", async () => {
  const worker = lossyWorker();
  const vat = WorkerVat.start({ worker: () => worker });
  await aLater(vat, echo);
  const call = aLater(vat, echo, 1);
  worker.postMessage(["lost call"]);
  worker.dispatchEvent(new Event("messageerror"));
  assert.deepEqual([await call, await aLater(vat, echo, 2)], [1, 2]);
  await vat.stop();
});
