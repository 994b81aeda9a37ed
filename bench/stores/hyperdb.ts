import fs from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import process from "node:process";
import { batchesOf, type Contender, mix, TOP } from "./contender.ts";

const FOLDER = resolve("bench/stores/hyperdb");
const MODULES = join(FOLDER, "node_modules");
const require = createRequire(join(FOLDER, "index.js"));
const ROWS = "@bench/city";

/** It needs `npm ci` in bench/stores/hyperdb. Deno cannot load its RocksDB. */
export const HAS_HYPERDB: boolean = !process.versions.deno &&
  fs.existsSync(MODULES);

/** Runs hyperdb's generators, whose output must lie where it can require hyperdb. */
function generate(): unknown {
  const [Schema, Builder] = ["hyperschema", "hyperdb/builder"].map(require);
  const output = join(MODULES, ".generated");
  const [schemaFolder, dbFolder] = [join(output, "schema"), join(output, "db")];
  const fieldsOf = (types: Record<string, string>): object[] =>
    Object.entries(types).map(([name, type]) => ({
      name,
      type,
      required: true,
    }));
  fs.rmSync(output, { recursive: true, force: true });

  const schema = Schema.from(schemaFolder);
  schema.namespace("bench").register({
    name: "city",
    compact: true,
    fields: fieldsOf({
      id: "uint",
      name: "string",
      country: "string",
      population: "uint",
      latitude: "float64",
      longitude: "float64",
    }),
  });
  Schema.toDisk(schema);

  const db = Builder.from(schemaFolder, dbFolder);
  const space = db.namespace("bench");
  space.require(join(FOLDER, "index_keys.cjs"));
  space.collections.register({ name: "city", schema: ROWS, key: ["id"] });
  const size = { fields: fieldsOf({ country: "string", smallness: "uint" }) };
  for (
    const [name, key] of Object.entries({
      bySize: { type: size, map: "bySize" },
      byName: ["name"],
      byLatitude: { type: "int", map: "byLatitude" },
    })
  ) {
    space.indexes.register({ name, collection: ROWS, key });
  }
  Builder.toDisk(db);
  return require(join(dbFolder, "index.js"));
}

let definition: unknown;

/** hyperdb with three indexes, on RocksDB, which does not wait for the disk. */
export function hyperdb(path: string): Contender {
  const db = require("hyperdb").rocks(path, definition ??= generate());
  return {
    async load(cities) {
      for (const batch of batchesOf(cities)) {
        await db.insertAll(batch.map((city) => [ROWS, city]));
        await db.flush();
      }
    },
    async get(ids) {
      let sum = 0;
      for (const id of ids) sum = mix(sum, id, await db.get(ROWS, { id }));
      return sum;
    },
    async scan() {
      let sum = 0;
      for await (const row of db.find(ROWS)) sum = mix(sum, row.id, row);
      return sum;
    },
    async top(countries) {
      let sum = 0;
      for (const country of countries) {
        const range = { gte: { country }, lte: { country } };
        const found = db.find("@bench/bySize", range, { limit: TOP });
        for (const row of await found.toArray()) sum = mix(sum, row.id, row);
      }
      return sum;
    },
    async update(ids) {
      let sum = 0;
      for (const id of ids) {
        const tx = await db.exclusiveTransaction();
        const row = await tx.get(ROWS, { id });
        row.population++;
        await tx.insert(ROWS, row);
        await tx.flush();
        sum = mix(sum, id, row);
      }
      return sum;
    },
    close: () => db.close(),
  };
}
