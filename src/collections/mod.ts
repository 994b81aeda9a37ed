/**
 * Rows and their indexes on any ordered store. A spec describes them, and every
 * key of a row is derived from it.
 *
 * ```yaml
 * collections:
 *   Ticket:
 *     prefix: 1
 *     fields: { number: uint, title: string, status: Status, opened: date }
 *     key: [number]
 *     indexes:
 *       byStatus: [status, opened desc]
 * ```
 *
 * ```ts ignore
 * import { anyOf, Collection } from "@ordkey/ordkey/collections";
 * import { Ticket } from "./keys.ts";
 *
 * const tickets = new Collection(store, Ticket);
 * await tickets.insert({ number: 1, title: "Login", status: "open", opened: new Date() });
 * await tickets.update({ number: 1 }, { status: "blocked" });
 *
 * const active = tickets.indexes.byStatus.where({ status: anyOf("open", "blocked") });
 * const { rows, next } = await active.page({ limit: 20 }); // newest first
 * ```
 *
 * @module
 */

export { StoreLimitError, UnknownOutcomeError } from "../stores/errors.ts";
export type { Transaction } from "../stores/store.ts";
export type { Index, UniqueIndex } from "./access_path.ts";
export { Collection } from "./collection.ts";
export { defineCollection } from "./definition.ts";
export { ConflictError, DuplicateKeyError, SchemaError } from "./errors.ts";
export type { Json } from "./format/json.ts";
export { type AnyOf, anyOf } from "./queries/any_of.ts";
export type {
  Results,
  RowPage,
  Selection,
  SelectOptions,
} from "./queries/selection_types.ts";
export { transaction } from "./transactions/run.ts";
export type {
  CollectionDefinition,
  KeyOf,
  NewRow,
  Patch,
  RowOf,
} from "./types.ts";
export type { SyncOptions, SyncResult } from "./upkeep/sync.ts";
export type { Problem, VerifyOptions, VerifyResult } from "./upkeep/verify.ts";
export type { PutManyOptions } from "./upkeep/writes.ts";
