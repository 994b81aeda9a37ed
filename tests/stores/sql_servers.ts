// PostgreSQL and CockroachDB of our own, in temporary folders.

import { execFile, execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import process from "node:process";
import { promisify } from "node:util";
import pg from "pg";
import { pathOf } from "../support/requirements.ts";
import { freePorts, LOOPBACK, serverOf, until } from "../support/servers.ts";
import { inTemporaryFolder } from "./support.ts";

/** PostgreSQL refuses to run as root. */
const NOBODY = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

const NO_TELEMETRY = {
  COCKROACH_SKIP_ENABLING_DIAGNOSTIC_REPORTING: "true",
  COCKROACH_CRASH_REPORTS: "",
  COCKROACH_UPDATE_CHECK_URL: "",
  COCKROACH_USAGE_REPORT_URL: "",
};

/** Lends `body` a way to open pools, and closes them and `servers` afterwards. */
async function withPools(servers, signal, body) {
  const pools = [];
  const connect = (connectionString = servers[0].url, options = {}) => {
    const pool = new pg.Pool({ connectionString, ...options });
    pools.push(pool.on("error", () => {}));
    return pool;
  };
  try {
    return await body(connect);
  } finally {
    await Promise.all(pools.map((pool) => pool.end()));
    await Promise.all(servers.map((server) => server.kill(signal)));
  }
}

/** Runs `body` on `{ url, port, server, connect }`. */
export function withPostgres(body, settings = ["fsync=off"]) {
  const initdb = pathOf("postgres");
  return inTemporaryFolder(async (folder) => {
    if (NOBODY.uid) fs.chownSync(folder, NOBODY.uid, NOBODY.gid);
    const options = { ...NOBODY, cwd: folder, env: { LC_ALL: "C" } };
    const data = join(folder, "data");
    execFileSync(
      initdb,
      ["-A", "trust", "-U", "ordkey", "-E", "UTF8", "--no-sync", data],
      options,
    );
    const [port] = await freePorts(1);
    const args = [`listen_addresses=${LOOPBACK}`, "unix_socket_directories="]
      .concat(settings).flatMap((setting) => ["-c", setting]);
    const url = `postgres://ordkey@${LOOPBACK}:${port}/postgres`;
    const server = serverOf(
      join(dirname(initdb), "postgres"),
      ["-D", data, "-p", `${port}`, ...args],
      { ...options, ready: "ready to accept connections" },
    );
    return withPools([{ ...server, url }], "SIGQUIT", async (connect) => {
      await server.start();
      return await body({ url, port, server, connect });
    });
  });
}

/** Runs `body` on `{ url, port, nodes, connect }`, a cluster of `size` nodes. */
export function withCockroach(size, body) {
  const program = pathOf("cockroach");
  return inTemporaryFolder(async (folder) => {
    const ports = await freePorts(2 * size);
    const addresses = ports.map((port) => `${LOOPBACK}:${port}`);
    const options = { cwd: folder, env: NO_TELEMETRY };
    const nodes = addresses.slice(0, size).map((address, index) => ({
      url: `postgres://root@${address}/defaultdb`,
      ...serverOf(program, [
        "start",
        "--insecure",
        `--store=${join(folder, `n${index}`)}`,
        `--listen-addr=${address}`,
        `--http-addr=${addresses[size + index]}`,
        `--join=${addresses.slice(0, size)}`,
      ], { ...options, ready: "CockroachDB node starting" }),
    }));
    return withPools(nodes, "SIGKILL", async (connect) => {
      const started = Promise.all(nodes.map((node) => node.start()));
      const init = ["init", "--insecure", `--host=${addresses[0]}`];
      const run = promisify(execFile);
      await Promise.all([
        started,
        until("CockroachDB", () => run(program, init, options)),
      ]);
      return await body({ url: nodes[0].url, port: ports[0], nodes, connect });
    });
  });
}
