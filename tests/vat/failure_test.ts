// Every call settles, whatever happens to its module or its thread.

import assert from "node:assert/strict";
import { test } from "node:test";
import { aLater, WorkerVat } from "@ordkey/ordkey/vat";
import { IS_DENO, range, stopped, withService } from "./support.ts";

const check = (name, body) => test(name, withService(body));

test("calls made while the worker loads are answered", async () => {
  const vat = WorkerVat.start();
  const calls = range(3).map((n) => aLater(vat, (n) => n, n));
  await vat.stop();
  assert.deepEqual(await Promise.all(calls), range(3));
});

test("a vat can be ended while the worker loads", async () => {
  await WorkerVat.start().stop();
  const vat = WorkerVat.start();
  const call = assert.rejects(aLater(vat, () => 1), stopped(/terminated/));
  await Promise.all([vat.terminate(), call]);
});

check(
  "a module that is missing or throws fails alone",
  async (service, vat) => {
    await assert.rejects(
      vat.load(new URL("./fixtures/missing.js", import.meta.url)),
      /missing\.js/,
    );
    await assert.rejects(
      vat.load(new URL("./fixtures/throws.ts", import.meta.url)),
      new RangeError("broken at the top"),
    );
    assert.equal(await service.add(1, 2), 3);
  },
);

check("a module may await at its top level", async (service, vat) => {
  const loading = vat.load(new URL("./fixtures/awaits.ts", import.meta.url));
  assert.equal(await service.add(1, 2), 3);
  assert.equal(await (await loading).answer(), 42);
});

check("a module may exit at its top level", async (_, vat) => {
  await assert.rejects(
    vat.load(new URL("./fixtures/exits.ts", import.meta.url)),
    stopped(/the worker exited/),
  );
});

const DEATHS = {
  "process.exit": /the worker exited/,
  "an uncaught error": /the worker failed: .*out of the blue/,
  ...IS_DENO &&
    { "Deno.exit": /the worker exited/, "self.close": /the worker exited/ },
};

for (const [how, message] of Object.entries(DEATHS)) {
  check(`${how} in mid-call rejects what is pending`, async (service, vat) => {
    const waiting = service.never();
    const finished = service.add(1, 2);
    const rejections = [waiting, service.die(how), service.never()]
      .map((call) => assert.rejects(call, stopped(message)));
    await Promise.all(rejections);
    assert.equal(await finished, 3);
    await assert.rejects(service.add(1, 2), stopped(message));
    await vat.stop();
  });
}
