// Values of another realm, as Jest hands them to a program.

import assert from "node:assert/strict";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { ByteData } from "@ordkey/ordkey";
import { withService } from "./support.ts";

const check = (name, body) => test(name, withService(body));

check("a foreign error keeps its class and fields", async ({ echo, raise }) => {
  const foreign = runInNewContext(`
    class Missing extends RangeError {}
    const cause = Object.assign(new Error("inner"), { errno: -2 });
    Object.assign(new Missing("gone", { cause }), { code: "ENOENT" });
  `);
  for (
    const error of [
      await echo(foreign),
      await raise(foreign).catch((e) => e),
    ]
  ) {
    assert.ok(error instanceof RangeError);
    assert.deepEqual(
      [error.message, error.code, error.cause.errno],
      ["gone", "ENOENT", -2],
    );
  }
});

check("foreign maps and sets are copied member by member", async ({ echo }) => {
  const members = {
    data: ByteData.of(1),
    view: new Uint8Array(99).subarray(98),
  };
  const [map, set] = await echo(
    runInNewContext("[new Map([[1, data]]), new Set([view])]", members),
  );
  assert.equal(map.get(1).toHex(), "01");
  assert.equal([...set][0].buffer.byteLength, 1);
});
