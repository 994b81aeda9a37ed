// The suite also runs in a browser, which has no node:assert.

export const hex = (bytes) =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");

export const bytes = (text) =>
  Uint8Array.from(text.match(/../g) ?? [], (pair) => parseInt(pair, 16));

export const filled = (length, byte = 7) => new Uint8Array(length).fill(byte);

export const put = (key, value = filled(1)) => ({ key, value });

export const puts = (keys) =>
  keys.map((key, value) => ({ type: "put", key, value }));

function show(value) {
  if (value instanceof Uint8Array) return `<${hex(value)}>`;
  if (Array.isArray(value)) return `[${value.map(show)}]`;
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value !== "object" || value === null) return String(value);
  const names = Object.keys(value).sort();
  return `{${names.map((name) => `${name}:${show(value[name])}`)}}`;
}

/** Deep equality, by which a `Buffer` equals a `Uint8Array` of the same bytes. */
export function same(actual, expected, context = "") {
  const [found, wanted] = [show(actual), show(expected)];
  if (found === wanted) return;
  throw new Error(
    `${context}\nexpected ${wanted.slice(0, 600)}\ngot ${found.slice(0, 600)}`,
  );
}

/** The error with which `promise` rejects. Its message must match `pattern`. */
export async function failure(promise, pattern) {
  const error = await promise.then(() => undefined, (error) => error);
  if (error && pattern.test(error.message)) return error;
  throw new Error(`expected an error like ${pattern}, got ${error}`);
}

export async function collect(rows) {
  const all = [];
  for await (const row of rows) all.push(row);
  return all;
}

/** A function that gives seeded integers from 0 up to, but not including, its argument. */
export function seeded(seed) {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor(seed / 2 ** 32 * bound);
  };
}

/** Writes any number of changes, in batches that every store takes. */
export async function writeAll(store, changes) {
  for (let start = 0; start < changes.length; start += 128) {
    await store.write(changes.slice(start, start + 128));
  }
}
