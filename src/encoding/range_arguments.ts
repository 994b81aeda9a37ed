// Reads the arguments of a struct's `range`, and of a collection's `where`.

import { keysOf, misuse } from "./bounds.ts";

/** The names of a struct's fields, in key order. */
type Names = readonly (string | number)[];
type Fields = Record<string, unknown>;

/** The values that `leading` gives to the first of `names`. It may skip none. */
export function leadingValues(
  name: string,
  names: Names,
  leading: unknown,
): unknown[] {
  // The fast path is for an object literal with its fields in key order.
  fast: if (leading && Object.getPrototypeOf(leading) === Object.prototype) {
    let values: unknown[] = [];
    for (const field in leading) {
      if (field !== names[values.length]) break fast;
      const value = (leading as Fields)[field];
      // A first `push` would allocate room for sixteen more.
      if (values.length === 0) values = [value];
      else values.push(value);
    }
    return values;
  }
  const given = givenFields(name, names, leading);
  return given.map((_, index) => {
    if (given.includes(names[index])) return (leading as Fields)[names[index]];
    throw misuse(
      name,
      `expected the first of the fields ${names.join(", ")}, with no gap, got ${
        given.join(", ")
      }`,
    );
  });
}

/** The bounds on the field after `count` leading ones. No other field may have any. */
export function nextBounds(
  name: string,
  names: Names,
  count: number,
  bounds: unknown,
): unknown {
  if (bounds === undefined) return undefined;
  let next: unknown;
  for (const field of givenFields(name, names, bounds)) {
    const value = (bounds as Fields)[field];
    if (field === names[count]) next = value;
    else if (value !== undefined) {
      throw misuse(name, `"${field}" is not the field after the leading ones`);
    }
  }
  return next;
}

/** The keys of `value`, and the fields it inherits: missing a getter would widen the range. */
function givenFields(name: string, names: Names, value: unknown): Names {
  const given: Names = keysOf(name, value);
  return given.concat(
    names.filter((field) =>
      field in (value as object) && !(field in {}) && !given.includes(field)
    ),
  );
}
