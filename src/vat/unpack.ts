import { ByteData } from "../bytes/byte_data.ts";
import { emptyError, type ErrorRecord, fillError } from "./error_record.ts";
import type { Parcel, StandIns } from "./protocol.ts";
import { isMap, isPlainObject, isSet } from "./realm.ts";

/** The value that another thread packed. Most need no work at all. */
export function unpack({ value, standIns }: Parcel): unknown {
  return standIns === undefined ? value : replaceStandIns(value, standIns);
}

/** Works in place, since the received copy is ours alone. */
function replaceStandIns(root: unknown, standIns: StandIns): unknown {
  const restored: Map<object, unknown> = new Map();

  function restore(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (!restored.has(value)) visit(value);
    return restored.get(value);
  }

  function remember(standIn: object, value: object): void {
    restored.set(standIn, value).set(value, value);
  }

  function visit(value: object): void {
    switch (standIns.get(value)) {
      case "ByteData":
        return remember(value, ByteData.from(value as Uint8Array));
      case "Error": {
        const error: Error = emptyError(value as ErrorRecord);
        remember(value, error);
        return fillError(error, value as ErrorRecord, restore);
      }
      default:
        restored.set(value, value);
        return restoreMembers(value, restore);
    }
  }

  return restore(root);
}

function restoreMembers(
  holder: object,
  restore: (member: unknown) => unknown,
): void {
  if (Array.isArray(holder)) {
    let at: number = 0;
    for (; at in holder; at++) holder[at] = restore(holder[at]);
    // The rest of a sparse array is visited by its keys.
    if (at < holder.length) restoreFields(holder, restore);
  } else if (isMap(holder)) {
    const entries: [unknown, unknown][] = [...holder];
    holder.clear();
    for (const [key, item] of entries) holder.set(restore(key), restore(item));
  } else if (isSet(holder)) {
    const members: unknown[] = [...holder];
    holder.clear();
    for (const member of members) holder.add(restore(member));
  } else if (isPlainObject(holder)) {
    restoreFields(holder, restore);
  }
}

function restoreFields(
  holder: object,
  restore: (member: unknown) => unknown,
): void {
  for (const [key, field] of Object.entries(holder)) {
    Reflect.set(holder, key, restore(field));
  }
}
