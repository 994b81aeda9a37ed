// Servers of our own: on loopback, on free ports, and ended with the test.

import { spawn } from "node:child_process";
import { connect, createServer } from "node:net";
import process from "node:process";
import { setTimeout as sleep } from "node:timers/promises";

export const LOOPBACK = "127.0.0.1";

function listen(server) {
  return new Promise((resolve, reject) =>
    server.on("error", reject)
      .listen(0, LOOPBACK, () => resolve(server.address().port))
  );
}

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer());
  const ports = await Promise.all(servers.map(listen));
  await Promise.all(servers.map((it) => new Promise((done) => it.close(done))));
  return ports;
}

/** A program that can be killed, stopped and started again. `ready` is in its log once it serves. */
export function serverOf(program, args, { ready, ...options }) {
  let child, ended;
  const killNow = () => child.kill("SIGKILL");
  return {
    start() {
      child = spawn(program, args, {
        ...options,
        stdio: ["ignore", "pipe", "pipe"],
      });
      process.on("exit", killNow);
      ended = new Promise((resolve) => child.on("exit", resolve))
        .then(() => process.off("exit", killNow));
      return new Promise((resolve, reject) => {
        let log = "";
        for (const stream of [child.stdout, child.stderr]) {
          stream.on("data", (text) => {
            log = log.slice(-2000) + text;
            if (log.includes(ready)) resolve();
          });
        }
        child.on("error", reject);
        ended.then(() => reject(new Error(`Cannot start ${program}:\n${log}`)));
      });
    },
    // On Deno, `child.kill` sends only its first signal.
    signal: (name) => process.kill(child.pid, name),
    async kill(signal = "SIGKILL") {
      child?.kill(signal);
      await ended;
    },
  };
}

/** Calls `attempt` until it gives something, for up to `seconds`. */
export async function until(what, attempt, seconds = 120) {
  let cause;
  for (let tries = 0; tries < 4 * seconds; tries++) {
    const result = await attempt().catch((error) => void (cause = error));
    if (result) return result;
    await sleep(250);
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}

/**
 * Runs `body` on a relay to our server at `port`. After `loseReplyTo(pattern)`,
 * the next request that matches reaches the server, and its reply is lost with
 * the connection. `requests` counts what clients have sent.
 */
export async function withRelay(port, body) {
  const sockets = new Set();
  let trap;
  const relay = {
    requests: 0,
    loseReplyTo: (pattern, meanwhile = () => sleep(50)) =>
      new Promise((sprung) => trap = { pattern, meanwhile, sprung }),
  };
  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port, host: LOOPBACK, noDelay: true });
    let isDeaf = false;
    const cut = () => [client, upstream].forEach((it) => it.destroy());
    for (const socket of [client, upstream]) {
      sockets.add(socket.on("error", cut).on("close", cut));
    }
    upstream.on("data", (bytes) => isDeaf || client.write(bytes));
    client.on("data", async (bytes) => {
      relay.requests++;
      upstream.write(bytes);
      if (!trap?.pattern.test(bytes.toString("latin1"))) return;
      const { meanwhile, sprung } = trap;
      [trap, isDeaf] = [undefined, true];
      await meanwhile();
      cut();
      sprung();
    });
  });
  relay.port = await listen(server);
  try {
    return await body(relay);
  } finally {
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => server.close(resolve));
  }
}
