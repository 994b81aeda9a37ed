// `ordkey sync` and `ordkey verify`.

import type { CollectionEntry } from "../../codegen/layout.ts";
import { count, printable, quote } from "../../codegen/spec/wording.ts";
import {
  DuplicateKeyError,
  type Problem,
  StoreLimitError,
  type VerifyResult,
} from "../../src/collections/mod.ts";
import { modelOf } from "../../src/collections/schema/model.ts";
import type { Store } from "../../src/stores/store.ts";
import { type Arguments, CommandError, UsageError } from "../command.ts";
import { stderr, stdout } from "../output.ts";
import { Progress } from "../progress.ts";
import { findNamed, openSpec } from "../spec.ts";
import { recordOf } from "./contents.ts";
import { addressOf, fullDescription, rowsOf, withStore } from "./session.ts";

/** A store may have a problem for each row. */
const MAX_PROBLEMS_SHOWN = 100;

async function collectionsOf(
  path: string,
  writes: boolean,
): Promise<readonly CollectionEntry[]> {
  const { collections } = await openSpec(path, { writes });
  if (collections.length > 0) return collections;
  throw new CommandError(`Cannot use ${path}: it has no collections`);
}

function print(lines: readonly string[]): Promise<void> {
  return stdout.write(lines.map((line) => `${printable(line)}\n`).join(""));
}

/** The full names of the spec's indexes that the store has yet to build. */
async function unbuiltOf(
  store: Store,
  collection: CollectionEntry,
): Promise<string[]> {
  const record = await recordOf(store, collection);
  if (!record) return [];
  return modelOf(fullDescription(collection)).indexes
    .filter(({ tag }) =>
      record.indexes.find((it) => it.tag === tag)?.state !== "built"
    )
    .map(({ name }) => `${collection.name}.${name}`);
}

/** `ordkey sync`. */
export async function sync(
  { operands: [path], flags }: Arguments,
): Promise<number> {
  addressOf(flags);
  const collections = await collectionsOf(path, true);
  const drops = (flags.get("drop") ?? []).map((text) => {
    const [, name, index] = /^([^.]+)\.(.+)$/s.exec(text) ?? [];
    if (!index) {
      throw new UsageError(
        `Cannot use --drop ${quote(text)}: expected NAME.INDEX`,
      );
    }
    return {
      collection: findNamed(collections, name, "collection", path),
      index,
    };
  });
  let status: number = 0;
  await withStore(flags, async (store) => {
    for (const collection of collections) {
      const { name } = collection;
      const drop: string[] = drops.filter((it) => it.collection === collection)
        .map((it) => it.index);
      const due: string[] = await unbuiltOf(store, collection);
      const progress: Progress = new Progress();
      try {
        const { built, dropped, unused } = await rowsOf(store, collection).sync(
          {
            drop,
            onProgress: ({ index, phase, rows }) =>
              progress.show(
                `${
                  phase === "build" ? "Building" : "Dropping"
                } ${name}.${index}: ${rows}`,
              ),
          },
        ).finally(() => progress.end());
        const lines: string[] = [
          ...built.map((it) => `Built ${name}.${it}`),
          ...dropped.map((it) => `Dropped ${name}.${it}`),
          ...drop.filter((it) => !dropped.includes(it)).map((it) =>
            `The store has no index ${name}.${it}`
          ),
          ...unused.map((it) =>
            `Unused: ${name}.${it}; once no program needs it, pass --drop ${name}.${it}`
          ),
        ];
        await print(lines.length > 0 ? lines : [`${name} is up to date`]);
      } catch (error) {
        // One collection's bad rows need not hold up the others.
        if (
          !(error instanceof DuplicateKeyError ||
            error instanceof StoreLimitError)
        ) throw error;
        const left: string[] = await unbuiltOf(store, collection);
        await print(
          due.filter((it) => !left.includes(it)).map((it) => `Built ${it}`),
        );
        await stderr.write(
          `${stderr.paint("red", error.message)}\n` +
            left.map((it) => `${printable(it)} stays unbuilt.\n`).join(""),
        );
        status = 1;
      }
    }
  });
  return status;
}

/** `ordkey verify`. */
export async function verify(
  { operands: [path], flags }: Arguments,
): Promise<number> {
  addressOf(flags);
  const repair: boolean = flags.has("repair");
  const collections = await collectionsOf(path, repair);
  let remaining: number = 0;
  await withStore(flags, async (store) => {
    for (const collection of collections) {
      const { name } = collection;
      const progress: Progress = new Progress();
      const shown: string[] = [];
      let repaired: number = 0;
      const found: VerifyResult = await rowsOf(store, collection).verify({
        repair,
        onProgress: (checked) =>
          progress.show(`Checking ${name}: ${checked} keys`),
        onProblem(problem: Problem): void {
          if (problem.repaired) repaired++;
          else remaining++;
          if (shown.length === MAX_PROBLEMS_SHOWN) return;
          shown.push(problem.message + (problem.repaired ? " (repaired)" : ""));
        },
      }).finally(() => progress.end());
      await print([
        ...shown,
        ...(await unbuiltOf(store, collection)).map((it) =>
          `${it} is not built; run ordkey sync`
        ),
        `${name}: ${
          count(found.rows, "row")
        }, ${found.missing} missing, ${found.dangling} dangling, ` +
        `${found.unreadable} unreadable${
          repair ? `, ${repaired} repaired` : ""
        }`,
      ]);
    }
  });
  return remaining > 0 ? 1 : 0;
}
