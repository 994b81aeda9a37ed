// Which of today's fields or cases is which of the locked ones.

interface Named {
  readonly name: string;
}

/** An item as it was and as it is, with its two positions. */
export interface Match<T> {
  readonly before: T;
  readonly after: T;
  readonly from: number;
  readonly to: number;
}

/** How two lists differ. */
export interface Pairing<T> {
  readonly matches: readonly Match<T>[];
  readonly removed: readonly T[];
  readonly added: readonly T[];
}

/**
 * Pairs items by name. With `renames`, a new name that stands where a vanished
 * one stood, in a list of the same length, is the same item.
 */
export function pairUp<T extends Named>(
  before: readonly T[],
  after: readonly T[],
  renames: boolean,
): Pairing<T> {
  const positions = new Map(before.map(({ name }, index) => [name, index]));
  const names = new Set(after.map(({ name }) => name));
  const isRenamed = (index: number): boolean =>
    renames && before.length === after.length && !names.has(before[index].name);
  const matches: Match<T>[] = [];
  const added: T[] = [];
  after.forEach((item, to) => {
    const from = positions.get(item.name) ?? (isRenamed(to) ? to : undefined);
    if (from === undefined) added.push(item);
    else matches.push({ before: before[from], after: item, from, to });
  });
  const kept = new Set(matches.map((match) => match.before));
  return { matches, added, removed: before.filter((item) => !kept.has(item)) };
}
