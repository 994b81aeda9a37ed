import assert from "node:assert/strict";
import { test } from "node:test";
import { aLater, Vat, WorkerVat } from "@ordkey/ordkey/vat";
import { threadId } from "./fixtures/service.ts";
import { makeGate, SERVICE, withService } from "./support.ts";

const check = (name, body) => test(name, withService(body));

check("a worker is another thread, with its own vat", async (service) => {
  assert.notEqual(await service.threadId(), threadId());
  assert.deepEqual(await service.whereAmI(), { isMain: false, isStable: true });
});

test("spawn runs one operation", async () => {
  assert.equal(await WorkerVat.spawn((n) => n + 1, 3), 4);
  await assert.rejects(WorkerVat.spawn(() => JSON.parse("{")), SyntaxError);
});

check("a worker, and its own workers, can call Vat.main", async (service) => {
  globalThis.onlyOnMain = "title";
  Vat.provide({ ui: { isMain: () => Vat.current === Vat.main, throws: atob } });
  assert.equal(await service.readOnMain("onlyOnMain"), "title");
  assert.equal(await service.callOnMain("ui", "isMain"), true);
  assert.equal(await service.viaOwnVat("readOnMain", "onlyOnMain"), "title");
  await assert.rejects(service.viaOwnVat("callOnMain", "ui", "throws", "!"), {
    name: "InvalidCharacterError",
  });
  delete globalThis.onlyOnMain;
});

check("Vat.main can call back into the waiting worker", async (service) => {
  Vat.provide({ loop: { back: () => service.add(1, 2) } });
  assert.equal(await service.callOnMain("loop", "back"), 3);
});

check("stop finishes what the worker sent itself", async (service, vat) => {
  let reports = 0;
  Vat.provide({ progress: { report: () => reports++ } });
  await service.callOnMain("progress", "report");
  await service.reportLater("progress", "report");
  await vat.stop();
  assert.equal(reports, 2);
});

check("a call to an idle worker leaves at once", async (service) => {
  const gate = makeGate();
  gate.open();
  const call = service.block(gate.cells);
  const deadline = Date.now() + 10_000;
  while (Atomics.load(gate.cells, 1) === 0) assert.ok(Date.now() < deadline);
  await call;
});

check("a call behind a blocked one can be cancelled", async (service, vat) => {
  const gate = makeGate();
  const controller = new AbortController();
  const { append } = await vat.load(SERVICE, { signal: controller.signal });
  const blocked = service.block(gate.cells);
  const doomed = append("cancelled");
  await gate.holds(1);
  controller.abort();
  await assert.rejects(doomed, { name: "AbortError" });
  gate.open();
  await blocked;
  assert.deepEqual(await service.readLog(), []);
});

check(
  "a cancellable call need not outlast earlier ones",
  async (service, vat) => {
    const { signal } = new AbortController();
    service.never().catch(() => {});
    assert.equal(await aLater({ vat, signal }, () => "ran"), "ran");
  },
);

check("a use of the closure is explained", async (_, vat) => {
  let factor = 2;
  for (
    const body of [
      (n) => n * factor,
      async (n) => await n * factor,
      (n) => factor = n,
    ]
  ) {
    await assert.rejects(aLater(vat, body, 1), {
      name: "ReferenceError",
      message: /"factor" is not a global.*its closure.*vat\.load\(\)/,
    });
  }
  await assert.rejects(aLater(vat, Math.max), /bound or native.*vat\.load/);
});

check("methods and dynamic imports can be sent", async (_, vat) => {
  const { extension } = {
    async extension(name) {
      return (await import("node:path")).extname(name);
    },
  };
  assert.equal(await aLater(vat, extension, "keys.yaml"), ".yaml");
});
