// What follows `--store`.

import { didYouMean, nearest } from "../../codegen/spec/suggest.ts";
import { quote } from "../../codegen/spec/wording.ts";
import { UsageError } from "../command.ts";

const KINDS = [
  "sqlite",
  "lmdb",
  "level",
  "deno-kv",
  "postgres",
  "etcd",
] as const;

/** The forms of an address, for messages and help. */
export const ADDRESS_FORMS: string =
  "sqlite:PATH, lmdb:PATH, level:PATH, deno-kv:PATH, postgres://… or etcd://…";

/** Where a store is. */
export interface Address {
  readonly kind: typeof KINDS[number];
  /** A path, or for a server its whole URL. */
  readonly target: string;
}

/** Parses an address. Throws a `UsageError`. */
export function parseAddress(text: string): Address {
  const [, scheme = "", rest] = /^([\w+-]+):(.*)$/s.exec(text) ?? [];
  const kind = KINDS.find((it) =>
    it === scheme.replace(/^postgresql$/, "postgres")
  );
  const isServer: boolean = kind === "postgres" || kind === "etcd";
  if (kind && (isServer ? /^\/\/./.test(rest) : rest !== "")) {
    return { kind, target: isServer ? text : rest.replace(/^\/\//, "") };
  }
  const guess: string = kind || !scheme
    ? ""
    : didYouMean(nearest(scheme, KINDS));
  throw new UsageError(
    `Cannot use --store ${quote(text)}: expected ${ADDRESS_FORMS}${guess}`,
  );
}
