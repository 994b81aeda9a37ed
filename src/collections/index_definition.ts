// What makes an index the index it is. Names and widths play no part, so a
// rename or a wider type rebuilds nothing.

/** A field within a collection's key or one of its indexes. */
export interface KeyPart {
  /** The field's position in the row, from 0. */
  readonly place: number;
  readonly descending: boolean;
  readonly each: boolean;
  readonly lower: boolean;
}

/** All that decides which entries a row has in an index. */
export interface IndexDefinition {
  readonly key: readonly KeyPart[];
  readonly unique: boolean;
  readonly sparse: boolean;
}

/** The parts as a spec lists them, with places for names: `0, lower(4) desc`. */
export function keyText(key: readonly KeyPart[]): string {
  return key.map(({ place, descending, each, lower }) => {
    const element = each ? `each(${place})` : `${place}`;
    return (lower ? `lower(${element})` : element) +
      (descending ? " desc" : "");
  }).join(", ");
}

/** Equal for two indexes exactly when they are the same: `[0, 4 desc] unique`. */
export function definitionText(index: IndexDefinition): string {
  const { key, unique, sparse } = index;
  return `[${keyText(key)}]${unique ? " unique" : ""}${
    sparse ? " sparse" : ""
  }`;
}

/**
 * The three bytes that follow the collection's prefix in the index's keys, in
 * hexadecimal: the 32-bit FNV-1a hash of its definition, folded to 23 bits. The
 * top bit is set, which keeps indexes apart from the record and the rows.
 */
export function indexTag(index: IndexDefinition): string {
  let hash = 0x811c9dc5;
  for (const character of definitionText(index)) {
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
  }
  return ((hash ^ hash >>> 23) & 0x7fffff | 0x800000).toString(16);
}
