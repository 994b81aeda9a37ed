import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { aLater, aSeq, doAsync, LocalVat, Vat } from "@ordkey/ordkey/vat";
import { stopped } from "./support.ts";

test("each step gets the last result, on the vat that began them", async () => {
  const vat = new LocalVat();
  const places = [];
  const step = (n = 0) => {
    places.push(Vat.current === vat);
    return sleep(1, n + 1);
  };
  const result = await aLater(
    vat,
    () => aSeq(step).thenDo(step).thenLast(step).finallyDo(step),
  );
  assert.equal(result, 3);
  assert.deepEqual(places, [true, true, true, true]);
});

test("a failure skips the steps, but not the cleanup", async () => {
  const log = [];
  const outcome = aSeq(() => Promise.reject(new URIError()))
    .thenDo(() => log.push("step"))
    .finallyDo(() => sleep(1).then(() => log.push("cleanup")));
  await assert.rejects(outcome, URIError);
  assert.deepEqual(log, ["cleanup"]);
});

test("a failing cleanup runs once, and fails the sequence", async () => {
  let runs = 0;
  const outcome = aSeq(() => 1).finallyDo(() => {
    throw new URIError(`run ${++runs}`);
  });
  await assert.rejects(outcome, /run 1/);
  assert.equal(runs, 1);
});

test("stopping waits for a sequence that has begun", async () => {
  const log = [];
  await doAsync(() => {
    aSeq(() => sleep(5)).thenDo(() => sleep(5)).thenLast(() => log.push("end"));
  });
  assert.deepEqual(log, ["end"]);
});

test("terminating skips the steps, but not the cleanup", async () => {
  const vat = new LocalVat();
  const log = [];
  const [outcome] = await aLater(vat, () => [
    aSeq(() => new Promise(() => {}))
      .thenDo(() => log.push("step"))
      .finallyDo(() => log.push("cleanup")),
  ]);
  vat.terminate();
  await assert.rejects(outcome, stopped(/terminated/));
  assert.deepEqual(log, ["cleanup"]);
});
