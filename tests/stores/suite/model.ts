// Random operations on a store, against a sorted array. Hex sorts as its bytes do.

import { KeyRange } from "@ordkey/ordkey";
import { bytes, hex, same, seeded } from "./support.ts";

/** Few, so that keys collide and are prefixes of each other. */
const ALPHABET = ["00", "01", "05", "0f", "7f", "80", "fe", "ff"];
const STEPS = 150;

function randomHex(random, least) {
  const length = least + random(4 - least);
  return Array.from({ length }, () => ALPHABET[random(8)]).join("");
}

function apply(rows, key, value) {
  const others = rows.filter((row) => row.key !== key);
  if (value !== null) others.push({ key, value });
  return others.sort((a, b) => a.key < b.key ? -1 : 1);
}

function select(rows, { start, end, reverse, limit }) {
  const inside = rows.filter(({ key }) =>
    key >= start && (end === undefined || key < end)
  );
  return (reverse ? inside.reverse() : inside).slice(0, limit);
}

async function agreesWithModel({ store, readKeysNatively }, seed) {
  const random = seeded(seed);
  let rows = [];
  const someKey = (least) =>
    rows.length > 0 && random(2)
      ? rows[random(rows.length)].key
      : randomHex(random, least);

  for (let step = 0; step < STEPS; step++) {
    const changes = Array.from({ length: random(6) }, () => {
      const key = someKey(1);
      const value = random(4) ? randomHex(random, 0) : null;
      rows = apply(rows, key, value);
      return { key: bytes(key), value: value === null ? null : bytes(value) };
    });
    await store.write(changes);

    const key = someKey(1);
    const value = await store.get(bytes(key));
    const stored = rows.find((row) => row.key === key);
    same(value && hex(value), stored?.value, `step ${step}: get ${key}`);

    const query = {
      start: random(4) ? someKey(0) : "",
      end: random(4) ? someKey(0) : undefined,
      reverse: random(2) === 1,
      limit: random(2) ? undefined : random(8),
    };
    const context = `step ${step}: ${JSON.stringify(query)}`;
    const { start, end, ...options } = query;
    const range = new KeyRange(
      bytes(start),
      end === undefined ? end : bytes(end),
    );
    const expected = select(rows, query);
    const entries = await store.read(range, options);
    same(
      entries.map(({ key, value }) => ({ key: hex(key), value: hex(value) })),
      expected,
      context,
    );
    same(
      (await readKeysNatively(range, options)).map(hex),
      expected.map((row) => row.key),
      `natively, ${context}`,
    );
  }
}

export const modelCases = Object.fromEntries([1, 20_260_101].map((seed) => [
  `random operations and ranges agree with a sorted array (seed ${seed})`,
  (subject) => agreesWithModel(subject, seed),
]));
