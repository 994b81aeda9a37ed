// What holds for every kind of vat.

import assert from "node:assert/strict";
import { getEventListeners } from "node:events";
import { test } from "node:test";
import { aLater, HostVat, LocalVat } from "@ordkey/ordkey/vat";
import {
  range,
  SERVICE,
  startPool,
  startWorker,
  stopped,
  withService,
} from "./support.ts";

const KINDS = {
  "LocalVat": () => new LocalVat(),
  "HostVat": () => new HostVat(setTimeout),
  "WorkerVat": startWorker(),
  "unbatched WorkerVat": startWorker({ batch: false }),
  "VatPool": startPool({ size: 1 }),
};

const slowly = (value) => new Promise((done) => setTimeout(done, 20, value));

for (const [kind, start] of Object.entries(KINDS)) {
  const check = (name, body) =>
    test(`${kind}: ${name}`, withService(body, start));

  check("runs functions and a module's exports", async (service, vat) => {
    assert.equal(await aLater(vat, (a, b) => a * b, 6, 7), 42);
    assert.equal(await aLater(vat, slowly, "late"), "late");
    assert.equal(await service.add(1, 2), 3);
    assert.equal("notAFunction" in service, false);
    await assert.rejects(service.raise(new URIError("no")), URIError);
  });

  check("starts events in the order sent", async (service, vat) => {
    const { signal } = new AbortController();
    const cancellable = await vat.load(SERVICE, { signal });
    const before = (await service.readLog()).length;
    await Promise.all(
      range(2000).map((n) => (n % 97 ? service : cancellable).append(n)),
    );
    assert.deepEqual((await service.readLog()).slice(before), range(2000));
  });

  check("stop finishes the queue, then refuses", async (service, vat) => {
    const results = [];
    for (const n of range(3)) {
      aLater(vat, slowly, n).then((value) => results.push(value));
    }
    const stopping = vat.stop();
    await assert.rejects(service.add(1, 2), stopped(/the vat is stopped/));
    await assert.rejects(vat.load(SERVICE), stopped(/the vat is stopped/));
    await Promise.all([stopping, vat.stop()]);
    assert.deepEqual(results, [0, 1, 2]);
    await vat.stop();
  });

  check("terminate rejects what is pending", async (service, vat) => {
    const running = service.never();
    await slowly();
    const rejections = [running, service.never()]
      .map((call) => assert.rejects(call, stopped(/terminated/)));
    await Promise.all([vat.stop(), vat.terminate(), ...rejections]);
    assert.equal(vat.pending, 0);
    await assert.rejects(service.add(1, 2), stopped(/the vat is stopped/));
  });

  check("disposing stops it", async (service, vat) => {
    const last = aLater(vat, slowly, "last");
    await vat[Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")]();
    assert.equal(vat.pending, 0);
    assert.equal(await last, "last");
    await assert.rejects(service.add(1, 2), stopped(/the vat is stopped/));
  });

  check(
    "a signal cancels calls that have not started",
    async (service, vat) => {
      const controller = new AbortController();
      const { signal } = controller;
      const cancellable = await vat.load(SERVICE, { signal });
      const first = service.append("first");
      const doomed = range(50).map(() => cancellable.append("cancelled"));
      const last = service.append("last");
      assert.equal(getEventListeners(signal, "abort").length, 1);
      controller.abort("changed my mind");
      doomed.push(aLater({ vat, signal }, () => "too late"));
      for (const { reason } of await Promise.allSettled(doomed)) {
        assert.equal(reason, "changed my mind");
      }
      assert.equal(await last, await first + 1);
    },
  );

  check("a signal leaves a started call alone", async (_, vat) => {
    const controller = new AbortController();
    const call = aLater({ vat, signal: controller.signal }, slowly, "kept");
    await aLater(vat, () => {});
    controller.abort();
    assert.equal(await call, "kept");
  });

  check("a producer can wait for room", async (service, vat) => {
    let sum = 0;
    let mostPending = 0;
    for (const n of range(5000)) {
      await vat.waitForRoom(100);
      service.echo(n).then((value) => sum += value);
      mostPending = Math.max(mostPending, vat.pending);
    }
    await Promise.all([vat.waitForRoom(1), vat.waitForRoom(50)]);
    assert.equal(mostPending, 100);
    assert.equal(sum, 4999 * 5000 / 2);
  });

  check("terminate wakes a waiting producer", async (service, vat) => {
    const rejection = assert.rejects(service.never(), stopped(/terminated/));
    await Promise.all([vat.waitForRoom(1), vat.terminate(), rejection]);
  });
}
