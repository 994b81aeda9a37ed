// Two generated versions of a program, in separate processes, under load.

import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { generate } from "@ordkey/ordkey/codegen";
import { Collection } from "@ordkey/ordkey/collections";
import { withFiles } from "../support/generated.ts";
import { until } from "../support/servers.ts";
import { SHARED_STORES, startProgram, withStore } from "./processes.ts";
import { assertSound, count } from "./suite/support.ts";

const PROGRAM = new URL("./fixtures/deployed.ts", import.meta.url);
const ROWS = 8000;

const specOf = (fields, indexes) =>
  `namespace: urn:example:people
collections:
  Person: { prefix: 1, key: [id], fields: { id: int, ${fields} }, indexes: { ${indexes} } }`;
const VERSIONS = [
  specOf("name: string", "byName: [name]"),
  specOf(
    "fullName: { type: string, was: name }, phone: string?",
    "byFullName: [fullName], byPhone: { key: [phone, fullName], unique: true }",
  ),
];

async function deployAndRollBack(address, store, { path, load }) {
  for (const [at, text] of VERSIONS.entries()) {
    fs.writeFileSync(join(path, "keys.yaml"), text);
    await generate(join(path, "keys.yaml"), { out: join(path, `v${at}.ts`) });
  }
  const [older, newer] = await Promise.all(
    [0, 1].map(async (at) =>
      new Collection(store, (await load(`v${at}.ts`)).Person)
    ),
  );
  await older.putMany(count(ROWS).map((id) => ({ id, name: "first" })));

  const running = [];
  const start = async (version, job) => {
    const program = startProgram(PROGRAM, [
      address,
      join(path, `v${version}.ts`),
      job,
    ]);
    running.push(program);
    await program.ready;
    program.go();
    return program;
  };
  const goesOn = ({ lines }, more = 20, before = lines.length) =>
    until(
      "more lines",
      () => Promise.resolve(lines.length >= before + more),
      60,
    );
  try {
    const [oldWriter, newWriter] = await Promise.all([
      start(0, "write"),
      start(1, "write"),
    ]);
    await Promise.all([oldWriter, newWriter].map((it) => goesOn(it)));
    const doomed = await start(1, "sync");
    await goesOn(doomed, 1, 0);
    await doomed.kill();
    await Promise.all(
      [start(1, "sync"), start(1, "sync")].map(async (it) =>
        (await it).finish()
      ),
    );
    await Promise.all([oldWriter, newWriter].map((it) => goesOn(it)));
    await assertSound(newer, ROWS);

    const phoned = new Set((await newWriter.kill()).map(Number));
    await goesOn(oldWriter, 100);
    await oldWriter.kill();
    for (const id of phoned) {
      const row = await newer.get({ id });
      assert.equal(row.phone, `p${id}`);
      assert.deepEqual(await newer.indexes.byPhone.get(row), row);
    }
    assert.equal(await newer.indexes.byPhone.where().count(), ROWS);
    await assertSound(newer, ROWS);
  } finally {
    await Promise.all(running.map((it) => it.kill()));
  }
}

for (const [name, options, withAddress] of SHARED_STORES) {
  if (name !== "LMDB" && name !== "PostgreSQL") continue;
  test(
    `a deploy and its rollback on ${name} stop no writer`,
    options,
    () =>
      withAddress((address) =>
        withStore(
          address,
          (store) =>
            withFiles(
              {},
              (folder) => deployAndRollBack(address, store, folder),
            ),
        )
      ),
  );
}
