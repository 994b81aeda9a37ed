// An etcd cluster of our own: on loopback, on free ports, in a temporary folder.

import { randomUUID } from "node:crypto";
import { join } from "node:path";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";
import { Etcd3 } from "etcd3";
import { pathOf } from "../support/requirements.ts";
import { freePorts, LOOPBACK, serverOf } from "../support/servers.ts";
import { inTemporaryFolder } from "./support.ts";

/** A member, which can be killed and started again on the same data. */
function memberOf(program, url, flags) {
  const args = Object.entries(flags).map(([name, value]) =>
    `--${name}=${value}`
  );
  // No ETCD_* or proxy variable may redirect it. Some releases ask for this one on arm64.
  const env = process.arch === "arm64"
    ? { ETCD_UNSUPPORTED_ARCH: "arm64" }
    : {};
  const ready = "ready to serve client requests";
  const port = Number(new URL(url).port);
  return { url, port, ...serverOf(program, args, { env, ready }) };
}

/** Runs `body` on `{ members, connect, leader }`, and then ends the cluster. */
export function withCluster(size, body) {
  const program = pathOf("etcd");
  return inTemporaryFolder(async (folder) => {
    const urls = (await freePorts(2 * size))
      .map((port) => `http://${LOOPBACK}:${port}`);
    const peers = urls.splice(size);
    const token = randomUUID();
    const members = urls.map((url, index) =>
      memberOf(program, url, {
        "name": `m${index}`,
        "data-dir": join(folder, `m${index}`),
        "listen-client-urls": url,
        "advertise-client-urls": url,
        "listen-peer-urls": peers[index],
        "initial-advertise-peer-urls": peers[index],
        "initial-cluster": peers.map((peer, index) => `m${index}=${peer}`),
        "initial-cluster-token": token,
      })
    );
    const clients = [];
    const connect = (some = members) => {
      const hosts = some.map(({ url }) => url);
      const grpcOptions = { "grpc.enable_http_proxy": 0 };
      clients.push(new Etcd3({ hosts, grpcOptions }));
      return clients.at(-1);
    };
    const leader = async () => {
      for (let attempt = 0; attempt < 100; attempt++) {
        for (const member of members) {
          const status = await connect([member]).maintenance.status();
          if (status.leader === status.header.member_id) return member;
        }
        await sleep(100);
      }
      throw new Error("Cannot find the cluster's leader");
    };
    try {
      await Promise.all(members.map((member) => member.start()));
      return await body({ members, connect, leader });
    } finally {
      for (const client of clients) client.close();
      await Promise.all(members.map((member) => member.kill()));
    }
  });
}
