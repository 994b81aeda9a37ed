import { parseArgs } from "node:util";
import { OPENERS } from "./stores.ts";

const STORES = [...Object.keys(OPENERS), "indexeddb"];

export const USAGE =
  `Usage: main.ts [--store NAME] [--hosts LIST] [--url URL] [--every N]

  --store NAME  ${STORES.join(", ")} (default: lmdb)
  --hosts LIST  the members of your etcd cluster, as HOST:PORT,HOST:PORT.
                Keys under the prefix of keys.yaml are written there, and
                deleted at the end.
  --url URL     your PostgreSQL or CockroachDB, as postgres://USER@HOST/DATABASE.
                A table with a new name is made there, and dropped at the end.
  --every N     load only every Nth city`;

export interface Options {
  readonly help: boolean;
  readonly store: string;
  readonly hosts: string[];
  readonly url: string | undefined;
  readonly every: number;
}

/** Reads the command line, and throws if it is wrong. */
export function parseOptions(args: string[]): Options {
  const { values } = parseArgs({
    args,
    options: {
      help: { type: "boolean" },
      store: { type: "string" },
      hosts: { type: "string" },
      url: { type: "string" },
      every: { type: "string" },
    },
  });
  const { help = false, store = "lmdb", every = "1", url } = values;
  const hosts = values.hosts?.split(",") ?? [];
  if (!STORES.includes(store)) {
    throw new Error(`Cannot use --store ${store}: there is no such store`);
  }
  if ((store === "etcd") !== (hosts.length > 0)) {
    throw new Error("Cannot use only one of --store etcd and --hosts");
  }
  if (!hosts.every((host) => /.:\d+$/.test(host))) {
    throw new Error(`Cannot use --hosts ${hosts}: expected HOST:PORT for each`);
  }
  if ((store === "postgres") !== (url !== undefined)) {
    throw new Error("Cannot use only one of --store postgres and --url");
  }
  if (url !== undefined && !/^postgres(ql)?:\/\/./.test(url)) {
    throw new Error("Cannot use this --url: expected postgres://…");
  }
  if (!/^[1-9]\d*$/.test(every)) {
    throw new Error(`Cannot use --every ${every}: expected a positive integer`);
  }
  return { help, store, hosts, url, every: Number(every) };
}
