import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { withCluster } from "../stores/etcd_cluster.ts";
import { seeded } from "../stores/suite/support.ts";
import { runInBrowser } from "../support/browser.ts";
import { needs } from "../support/requirements.ts";
import { LOOPBACK, until, withRelay } from "../support/servers.ts";
import {
  assertRegistered,
  assertTransfers,
  prepare,
  tally,
} from "./fixtures/jobs.ts";
import { SHARED_STORES, startWorkers, withStore } from "./processes.ts";

const ROUNDS = 60;
const KILLS = 6;

async function linesOf(workers) {
  return (await Promise.all(workers.map((it) => it.finish()))).flat();
}

for (const [name, options, withAddress] of SHARED_STORES) {
  test(
    `several processes on ${name}`,
    options,
    (context) =>
      withAddress((address) =>
        withStore(address, async (store) => {
          const three = [address, address, address];
          await prepare(store);

          await context.test("count and transfer, and lose nothing", async () => {
            const lines = await linesOf(
              await startWorkers(three, "transfer", ROUNDS),
            );
            assert.equal(
              tally(lines, "done"),
              3 * ROUNDS,
              `${[...new Set(lines)]}`,
            );
            await assertTransfers(store, 3 * ROUNDS, 0);
          });

          await context.test("race for unique values", async () => {
            const lines = await linesOf(
              await startWorkers(three, "register", ROUNDS),
            );
            await assertRegistered(store, lines, 3, ROUNDS);
          });

          await context.test("are killed at random moments", async () => {
            const random = seeded(1);
            let done = 3 * ROUNDS;
            for (let kills = 0; kills < KILLS; kills += 3) {
              const workers = await startWorkers(
                three,
                "transfer",
                Infinity,
                10 + kills,
              );
              await Promise.all(workers.map(async (worker) => {
                await sleep(200 + random(400));
                const lines = await worker.kill();
                done += tally(lines, "done");
              }));
            }
            assert.ok(done > 3 * ROUNDS);
            await assertTransfers(store, done, KILLS);
          });
        })
      ),
  );
}

test(
  "clients of etcd whose replies are lost apply nothing twice",
  needs("etcd"),
  () =>
    withCluster(
      1,
      ({ members: [{ port }] }) =>
        withRelay(port, (relay) =>
          withStore(`etcd://${LOOPBACK}:${port}`, async (store) => {
            await prepare(store);
            const relayed = `etcd://${LOOPBACK}:${relay.port}`;
            const workers = await startWorkers(
              [relayed, relayed],
              "transfer",
              Infinity,
            );
            const seen = (outcome) =>
              tally(
                workers.flatMap(({ lines }) =>
                  lines
                ),
                outcome,
              );
            // Only a commit carries the record, as a value that it checks.
            for (let losses = 0; losses < 8; losses++) {
              const before = seen("done");
              await until("more transfers", () =>
                Promise.resolve(seen("done") > before + 3));
              await relay.loseReplyTo(/"format":1/);
            }
            await Promise.all(workers.map((it) =>
              it.kill()
            ));
            assert.ok(seen("UnknownOutcomeError") >= 7);
            await assertTransfers(
              store,
              seen("done"),
              seen("UnknownOutcomeError") + 2,
            );
          })),
    ),
);

test(
  "two tabs on IndexedDB, of which one is closed",
  needs("chromium"),
  async () => {
    assert.equal(
      await runInBrowser(new URL("./fixtures/tab.ts", import.meta.url)),
      120,
    );
  },
);
