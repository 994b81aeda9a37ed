import type { Spec } from "../../codegen/layout.ts";
import { printable } from "../../codegen/spec/wording.ts";
import type { Arguments } from "../command.ts";
import { stdout } from "../output.ts";
import { Progress } from "../progress.ts";
import { openSpec } from "../spec.ts";
import { headings, table } from "../table.ts";
import { escapeControls } from "../values/scanner.ts";
import { pagesOf, regionsOf } from "./contents.ts";
import { addressOf, withStore } from "./session.ts";

/** `ordkey stats`. */
export async function stats(
  { operands: [path], flags }: Arguments,
): Promise<number> {
  addressOf(flags);
  const spec: Spec = await openSpec(path);
  const progress: Progress = new Progress();
  const totals = await withStore(flags, async (store) => {
    const { regions, regionOf } = await regionsOf(store, spec);
    const sums = new Map(regions.map((region) => [
      region,
      {
        name: region.name,
        kind: region.role,
        entries: 0,
        keyBytes: 0,
        valueBytes: 0,
      },
    ]));
    let seen: number = 0;
    for await (const entries of pagesOf(store)) {
      for (const { key, value } of entries) {
        const sum = sums.get(regionOf(key))!;
        sum.entries++;
        sum.keyBytes += key.length;
        sum.valueBytes += value.length;
      }
      progress.show(`Counting: ${seen += entries.length} entries`);
    }
    return [...sums.values()];
  }).finally(() => progress.end());

  const rows = totals.map(({ name, kind, entries, keyBytes, valueBytes }) => ({
    cells: [
      printable(name ?? "(no match)"),
      kind,
      `${entries}`,
      `${keyBytes}`,
      `${valueBytes}`,
    ],
  }));
  await stdout.write(
    flags.has("json")
      ? totals.map((it) => `${escapeControls(JSON.stringify(it))}\n`).join("")
      : table([
        headings(["name", "kind", "entries", "key bytes", "value bytes"]),
        ...rows,
      ], [2, 3, 4]),
  );
  return 0;
}
