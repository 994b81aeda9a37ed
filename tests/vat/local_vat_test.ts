import assert from "node:assert/strict";
import { test } from "node:test";
import {
  aLater,
  doAsync,
  HostVat,
  LocalVat,
  transfer,
  Vat,
  VatPool,
  WorkerVat,
} from "@ordkey/ordkey/vat";
import { stopped } from "./support.ts";

test("Vat.current is the vat in a body, and the thread's after await", async () => {
  const vat = new LocalVat();
  const [before, after] = await aLater(vat, async () => {
    const before = Vat.current;
    await null;
    return [before, Vat.current];
  });
  assert.equal(before, vat);
  assert.equal(after, Vat.main);
  await assert.rejects(aLater(vat, () => assert.fail()));
  assert.equal(Vat.current, Vat.main);
});

test("an event never runs inside another of its vat", async () => {
  const vat = new HostVat((turn) => turn());
  const log = [];
  await aLater(vat, () => {
    aLater(vat, () => log.push("inner"));
    log.push("outer");
  });
  assert.deepEqual(log, ["outer", "inner"]);
});

test("a busy LocalVat lets timers run", async () => {
  const vat = new LocalVat();
  let hasFired = false;
  setTimeout(() => hasFired = true);
  while (!await aLater(vat, () => hasFired));
  assert.equal(vat.pending, 0);
});

test("a HostVat runs only in its host's turns", async () => {
  const turns = [];
  const log = [];
  const vat = new HostVat(function (turn) {
    assert.equal(this, undefined);
    turns.push(turn);
  });
  aLater(vat, () => aLater(vat, () => log.push("next frame")));
  aLater(vat, () => log.push(Vat.current === vat));
  await aLater(Vat.main, () => {});
  assert.deepEqual([log, turns.length], [[], 1]);
  turns.pop()();
  assert.deepEqual(log, [true]);
  turns.pop()();
  assert.deepEqual([log, turns], [[true, "next frame"], []]);
});

test("a host that refuses a turn fails the call, and may recover", async () => {
  let isClosed = true;
  const vat = new HostVat((turn) => {
    if (isClosed) throw new Error("window closed");
    turn();
  });
  await assert.rejects(aLater(vat, () => 1), /window closed/);
  isClosed = false;
  assert.equal(await aLater(vat, () => 2), 2);
});

test("doAsync finishes and stops its vat", async () => {
  const log = [];
  const vat = await doAsync(() => {
    aLater(Vat.current, () => log.push("queued"));
    return Vat.current;
  });
  assert.ok(vat instanceof LocalVat);
  assert.deepEqual(log, ["queued"]);
  await assert.rejects(aLater(vat, () => {}), stopped(/stopped/));
  await assert.rejects(doAsync(() => Promise.reject(new URIError())), URIError);
});

test("an event can stop its own vat", async () => {
  const vat = new LocalVat();
  await aLater(vat, () => vat.stop());
  await assert.rejects(aLater(vat, () => {}), stopped(/stopped/));
});

test("the main vat cannot be ended", async () => {
  await assert.rejects(Vat.main.stop(), /a thread's own event loop/);
  await assert.rejects(Vat.main.terminate(), /a thread's own event loop/);
  assert.equal(await aLater(Vat.main, () => 1), 1);
});

test("a module that exports then still loads", async () => {
  Vat.provide({ odd: { then: () => {}, one: () => 1 } });
  assert.deepEqual(Object.keys(await Vat.main.load("odd")), ["one"]);
});

test("wrong arguments are named", () => {
  const bytes = new Uint8Array(1);
  for (
    const [misuse, message] of [
      [() => new HostVat(), /expected a function, got undefined/],
      [() => Vat.provide({ math: 1 }), /"math": expected an object, got 1/],
      [() => VatPool.start({ size: 1.5 }), /size to be an integer.*got 1.5/],
      [() => VatPool.start(4), /expected an object of options, got 4/],
      [() => WorkerVat.start({ batch: 0 }), /batch to be a boolean, got 0/],
      [() => WorkerVat.start({ worker: {} }), /expected a function/],
      [() => transfer(7, []), /expected an object, got 7/],
      [() => transfer(bytes), /expected a list of what to move/],
      [() => transfer(bytes, [bytes]), /item 0 of the list is a view/],
    ]
  ) assert.throws(misuse, message);
});

test("what gives a promise rejects it for a wrong argument", async () => {
  const vat = new LocalVat();
  const signal = new AbortController();
  await vat.load("node:path");
  for (
    const [misuse, message] of [
      [() => aLater(vat, "f"), /expected a function, got the string "f"/],
      [() => VatPool.spawn(7), /expected a function, got 7/],
      [() => WorkerVat.spawn(7), /expected a function, got 7/],
      [() => aLater(undefined, () => {}), /expected a vat, got undefined/],
      [() => aLater(vat.load("node:path"), () => {}), /vat, got .* Promise/],
      [() => aLater({ vat, signal }, () => {}), /got .* AbortController/],
      [() => vat.load("node:path", { signal }), /expected an AbortSignal/],
      [() => vat.load(), /expected a URL or a name, got undefined/],
      [() => vat.load("./math.js"), /neither an absolute URL/],
      [() => vat.waitForRoom(0), /integer from 1 up, got 0/],
    ]
  ) await assert.rejects(misuse(), message);
  await vat.stop();
});
