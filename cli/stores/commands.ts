// The commands that work on a store. Their code is loaded when one runs.

import type { Command, Flag } from "../command.ts";
import { INPUT_FLAGS, VALUE_FLAGS } from "../input/options.ts";
import { ADDRESS_FORMS } from "./address.ts";

const STORE_FLAGS: readonly Flag[] = [
  {
    name: "store",
    short: "s",
    value: "STORE",
    help: `Required: ${ADDRESS_FORMS}.`,
  },
  {
    name: "table",
    value: "NAME",
    help:
      "The SQL table (default: ordkey), LMDB's named database, or Level's sublevel.",
  },
];

const CLIENT =
  "The store's client, such as lmdb or pg, comes from your project.";

/** `load`, `dump`, `stats`, `sync` and `verify`. */
export const STORE_COMMANDS: readonly Command[] = [{
  name: "load",
  summary: "Put the rows of a CSV or JSON file into a collection.",
  usage: "SPEC NAME [FILE]",
  details: [
    "FILE is CSV, TSV, JSON or JSON Lines, gzipped or not; without it, it reads",
    "standard input. A row replaces the one with its key, so after a failure, mend",
    "the file and run it again.",
    CLIENT,
  ],
  flags: [...STORE_FLAGS, ...INPUT_FLAGS],
  examples: [
    [
      "Import a file",
      "ordkey load keys.yaml Customer customers.csv --store lmdb:data",
    ],
    [
      "Import local times",
      "ordkey load keys.yaml Customer old.csv -s sqlite:shop.db --zone Europe/Paris",
    ],
  ],
  run: async (args) => (await import("./load.ts")).load(args),
}, {
  name: "dump",
  summary: "Print a collection's rows, or all that a store holds.",
  usage: "SPEC [NAME]",
  details: [
    "Rows are JSON Lines, which `ordkey load` reads back, or on a terminal a table.",
    "Without NAME, each line has the name of what its key belongs to.",
    CLIENT,
  ],
  flags: [
    ...STORE_FLAGS,
    { name: "index", value: "NAME", help: "Go through this index." },
    {
      name: "where",
      value: "FIELD=VALUE",
      repeats: true,
      help:
        "Give a leading field of the key or the index. Repeat it for more fields or values.",
    },
    { name: "limit", short: "n", value: "N", help: "Print at most N." },
    { name: "reverse", short: "r", help: "Start from the end." },
    ...VALUE_FLAGS,
  ],
  examples: [
    [
      "Back up a collection",
      "ordkey dump keys.yaml Customer --store lmdb:data > customers.jsonl",
    ],
    [
      "Query an index",
      "ordkey dump keys.yaml Customer -s lmdb:data --index byTag --where tags=vip",
    ],
  ],
  run: async (args) => (await import("./dump.ts")).dump(args),
}, {
  name: "stats",
  summary: "Count the entries and bytes of each collection, index and prefix.",
  usage: "SPEC",
  details: [CLIENT],
  flags: [...STORE_FLAGS, { name: "json", help: "Print JSON Lines." }],
  examples: [[
    "See what takes the room",
    "ordkey stats keys.yaml --store lmdb:data",
  ]],
  run: async (args) => (await import("./stats.ts")).stats(args),
}, {
  name: "sync",
  summary: "Build the indexes that a store lacks, while others write.",
  usage: "SPEC",
  details: ["If it is stopped, the next run goes on from there.", CLIENT],
  flags: [
    ...STORE_FLAGS,
    {
      name: "drop",
      value: "NAME.INDEX",
      repeats: true,
      help: "Remove this index, which the spec no longer has.",
    },
  ],
  examples: [
    ["Build after a deploy", "ordkey sync keys.yaml --store lmdb:data"],
    [
      "Remove an old index",
      "ordkey sync keys.yaml --store lmdb:data --drop Customer.byName",
    ],
  ],
  run: async (args) => (await import("./upkeep.ts")).sync(args),
}, {
  name: "verify",
  summary: "Check that a store's indexes hold just what its rows imply.",
  usage: "SPEC",
  details: ["It ends in status 1 if a problem remains.", CLIENT],
  flags: [
    ...STORE_FLAGS,
    {
      name: "repair",
      help: "Add missing entries and remove dangling ones. No row is changed.",
    },
  ],
  examples: [[
    "Check and mend",
    "ordkey verify keys.yaml --store lmdb:data --repair",
  ]],
  run: async (args) => (await import("./upkeep.ts")).verify(args),
}];
