// Worker processes on one store, and the stores that admit several.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { join } from "node:path";
import process from "node:process";
import { createInterface } from "node:readline";
import { parseAddress } from "../../cli/stores/address.ts";
import { openStore } from "../../cli/stores/open.ts";
import { withCluster } from "../stores/etcd_cluster.ts";
import { withPostgres } from "../stores/sql_servers.ts";
import { inTemporaryFolder } from "../stores/support.ts";
import { commandFor } from "../support/children.ts";
import { needs, slow } from "../support/requirements.ts";

const WORKER = new URL("./fixtures/worker.ts", import.meta.url);

/** Starts a program that says "ready", waits for a line, and then prints its outcomes. */
export function startProgram(url, args) {
  const child = spawn(process.execPath, [
    ...commandFor(url),
    ...args.map(String),
  ], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = [];
  const reader = createInterface({ input: child.stdout });
  const exited = new Promise((resolve) => child.on("exit", resolve));
  const ended = new Promise((resolve) => reader.on("close", resolve)).then(() =>
    exited
  );
  const ready = new Promise((resolve, reject) => {
    reader.on(
      "line",
      (line) => line === "ready" ? resolve() : lines.push(line),
    );
    ended.then((status) =>
      reject(new Error(`The program ended with ${status}`))
    );
  });
  return {
    lines,
    ready,
    go: () => void child.stdin.write("\n"),
    async finish() {
      assert.equal(await ended, 0);
      return lines;
    },
    async kill() {
      child.kill("SIGKILL");
      await ended;
      return lines;
    },
  };
}

/** Starts a worker on each of `addresses`, all at the same moment. */
export async function startWorkers(addresses, job, rounds, first = 1) {
  const workers = addresses.map((address, at) =>
    startProgram(WORKER, [address, job, first + at, rounds])
  );
  await Promise.all(workers.map(({ ready }) => ready));
  for (const { go } of workers) go();
  return workers;
}

/** Runs `body` on the store at `address`. */
export async function withStore(address, body) {
  const { store, close } = await openStore(parseAddress(address), {
    creates: true,
  });
  try {
    return await body(store);
  } finally {
    await close();
  }
}

const onDeno = (reason) => "Deno" in globalThis ? slow() : { skip: reason };
const inFile = (kind) => (body) =>
  inTemporaryFolder((folder) => body(`${kind}:${join(folder, "store")}`));

/** Each store's name, its test's options, and what lends its address. */
export const SHARED_STORES = [
  ["LMDB", slow(), inFile("lmdb")],
  ["SQLite", onDeno("Node 20 has no node:sqlite"), inFile("sqlite")],
  ["Deno KV", onDeno("only Deno has it"), inFile("deno-kv")],
  [
    "etcd",
    needs("etcd"),
    (body) =>
      withCluster(
        1,
        ({ members }) => body(members[0].url.replace("http", "etcd")),
      ),
  ],
  [
    "PostgreSQL",
    needs("postgres"),
    (body) => withPostgres(({ url }) => body(url)),
  ],
];
