// What the commands on a store share.

import { describeCollection } from "../../codegen/description.ts";
import type { CollectionEntry } from "../../codegen/layout.ts";
import { FileError } from "../../codegen/files.ts";
import {
  Collection,
  type CollectionDefinition,
  defineCollection,
} from "../../src/collections/mod.ts";
import type { Description } from "../../src/collections/schema/model.ts";
import type { Shape } from "../../src/collections/types.ts";
import type { Store } from "../../src/stores/store.ts";
import { type Arguments, CommandError, UsageError } from "../command.ts";
import { ClosedPipe } from "../output.ts";
import { checkTemporalFor } from "../values/temporal.ts";
import { type Address, ADDRESS_FORMS, parseAddress } from "./address.ts";
import { type OpenStore, openStore } from "./open.ts";

/** A row as a spec stores it, before any converter. */
export type Row = Record<string, unknown>;

/** A collection whose types no compiler knows. */
export type Rows = Collection<CollectionDefinition<Row, Shape>>;

/** The address that `--store` gives. Throws a `UsageError`. */
export function addressOf(flags: Arguments["flags"]): Address {
  const text: string | undefined = flags.get("store")?.[0];
  if (text !== undefined) return parseAddress(text);
  throw new UsageError(`Missing --store, which takes ${ADDRESS_FORMS}`);
}

/** What a client or a collection says of its failure. Some clients put it all in a cause. */
export function reasonOf(error: unknown): string {
  const { message, cause, errors, code } = error as AggregateError & {
    code?: string;
  };
  const own: string = message ||
    (errors ? reasonOf(errors[0]) : `${code ?? error}`);
  const hasMore: boolean = cause instanceof Error && !/^Cannot /.test(own) &&
    !own.includes(cause.message);
  return hasMore ? `${own}: ${reasonOf(cause)}` : own;
}

/** Lends `use` the store, and turns whatever goes wrong with it into a message. */
export async function withStore<T>(
  flags: Arguments["flags"],
  use: (store: Store) => Promise<T>,
  creates: boolean = false,
): Promise<T> {
  let open: OpenStore | undefined;
  try {
    open = await openStore(addressOf(flags), {
      table: flags.get("table")?.[0],
      creates,
    });
    return await use(open.store);
  } catch (error) {
    if (
      [CommandError, UsageError, FileError, ClosedPipe].some((it) =>
        error instanceof it
      )
    ) {
      throw error;
    }
    const reason: string = reasonOf(error);
    const opening: string = /^Cannot /.test(reason)
      ? ""
      : `Cannot use ${flags.get("store")![0]}: `;
    throw new CommandError(opening + reason, { cause: error });
  } finally {
    await open?.close();
  }
}

/** Retired fields can be read and set, so that a dump loses nothing. */
export function fullDescription(collection: CollectionEntry): Description {
  checkTemporalFor(collection.name, collection.fields.map(({ type }) => type));
  const description = describeCollection(collection);
  const fields = description.fields.map((field) => ({
    ...field,
    retired: false,
    sticky: field.retired,
  }));
  return { ...description, fields };
}

/** The rows of `collection` in `store`. */
export function rowsOf(store: Store, collection: CollectionEntry): Rows {
  const definition = defineCollection<Row, Shape>(fullDescription(collection));
  return new Collection(store, definition);
}
