import "temporal-polyfill/global";
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { SimpleEncodingRegistry } from "@ordkey/ordkey";
import { loadGenerated, sourceOf, withFiles } from "../support/generated.ts";
import { checkLaws, hex } from "../support/laws.ts";
import { entryValues, specOf } from "../support/random_spec.ts";

const spec = (encodings) =>
  specOf({ namespace: "urn:example:shop", encodings });

async function assertClean(files) {
  await withFiles(files, ({ complaints }) => {
    assert.equal(
      complaints("fmt", "--check") + complaints("lint") + complaints("check"),
      "",
    );
  });
}

test("the manual's first key has the bytes that it shows", async () => {
  const { OrderKey, OrderKeyEncoding, register } = await loadGenerated(spec({
    Status: { enum: ["open", "paid", "shipped"] },
    OrderKey: {
      prefix: 7,
      struct: {
        tenant: "string",
        placed: "date desc",
        status: "Status",
        note: "string?",
      },
    },
  }));
  const order = {
    tenant: "acme",
    placed: new Date("2026-01-01T00:00:00Z"),
    status: "paid",
    note: null,
  };
  checkLaws(OrderKey, {
    keys: [[order, "07 61636d6500 03fe6489255877 01 ff"]],
  });
  assert.ok(new OrderKeyEncoding().equals(OrderKey));
  assert.throws(
    () => OrderKey.decode(Uint8Array.of(8)),
    /at byte 0: expected this encoding's prefix, got the byte 08/,
  );

  const registry = new SimpleEncodingRegistry();
  assert.equal(registry.getEncoding("urn:example:shop:OrderKey"), undefined);
  register(registry);
  register(registry);
  assert.equal(registry.getEncodingForType("OrderKey"), OrderKey);
});

test("a union's case is read once, so its number and its value agree", async () => {
  const { Id } = await loadGenerated(
    spec({ Id: { union: { a: "int", b: "uint" } } }),
  );
  for (const later of ["b", "unknown"]) {
    const answers = ["a"];
    const fickle = {
      get case() {
        return answers.pop() ?? later;
      },
      value: 1,
    };
    assert.equal(hex(Id.encode(fickle)), "0080");
  }
});

const ODD_TEXTS = [
  "*/ globalThis.escaped = true; /*",
  "`${globalThis.escaped = true}`",
  "\"'; globalThis.escaped = true; //",
  "line\u2028globalThis.escaped = true;\u2029\r\nend\\",
  "@ts-expect-error",
  "deno-lint-ignore no-explicit-any",
  "\u202e\u00a0\0\ud800\t</script>",
  "\nexport class X<\n  > {\n",
];
const ODD_NAMES = [
  "class",
  "constructor",
  "toString",
  "first-name",
  "größe",
  "0",
  "7",
  "Date",
  "value",
  "input",
  "rt",
  "Math",
  "list",
  "stringArrayCodec",
  "x".repeat(90),
];
const ENTRY_NAMES = [
  "Date",
  "Encoding",
  "Uint8Array",
  "Math",
  "Temporal",
  "String",
  "Object",
  "Error",
  "Array",
  "Größe",
  "注文",
  "L".repeat(100),
  "AB",
  "Ab",
];

test("a spec's text stays text", async () => {
  const names = [...ODD_TEXTS, ...ODD_NAMES];
  const odd = spec({
    ...Object.fromEntries(
      ODD_TEXTS.map((
        doc,
        index,
      ) => [`Doc${index}`, {
        doc,
        prefix: doc,
        tuple: [{ type: "int", doc }],
      }]),
    ),
    ...Object.fromEntries(
      ENTRY_NAMES.map((
        name,
      ) => [name, {
        struct: { when: "date?", raw: "bytes[]", day: "plain-date" },
      }]),
    ),
    Fields: {
      struct: Object.fromEntries(
        names.map((name) => [name, { type: "string[]? desc", doc: name }]),
      ),
    },
    Locals: { struct: { intType: "string", stringType: "int" } },
    Cases: { enum: [...names, "__proto__"] },
    Variants: {
      union: Object.fromEntries(
        names.map((name) => [name, { type: "Date?", doc: name }]),
      ),
    },
    Ratio: { type: "float", min: 0, max: 0.1 },
  });
  const module = await loadGenerated(odd);
  assert.equal(globalThis.escaped, undefined);
  for (const entry of odd.entries) {
    checkLaws(module[entry.name], { arbitrary: entryValues(entry), runs: 2 });
  }
  await assertClean({ "keys.ts": sourceOf(odd) });
});

test("the formatter passes generated code by, whatever its names", async () => {
  const encodings = {};
  for (let length = 1; length <= 70; length += 1) {
    const [Name, name] = ["K", "f"].map((letter) => letter.padEnd(length, "x"));
    encodings[Name] = [
      { struct: { [name]: "string? desc", b: "int[]" } },
      { union: { [name]: "string?", b: "int" } },
      { enum: [name, "b"] },
      { tuple: ["int?[]", "date"] },
      { type: "long?", min: 0 },
    ][length % 5];
    encodings[`U${Name}`] = {
      struct: { a: `${Name}[]?`, [name]: `${Name} desc` },
    };
  }
  await withFiles(
    { "keys.ts": sourceOf(spec(encodings)) },
    ({ complaints }) => assert.equal(complaints("fmt", "--check"), ""),
  );
});

test("a file declares nothing that it does not use", async () => {
  const types = ["int53", "date desc", "bytes(2)?", "decimal[]"];
  const files = Object.fromEntries(types.map((type, index) => [
    `keys${index}.ts`,
    sourceOf(spec({ Only: { type } })).replace("// deno-lint-ignore-file", ""),
  ]));
  await withFiles(
    files,
    ({ complaints }) => assert.equal(complaints("lint"), ""),
  );
});

const CONVERTERS = `import type { Converter } from "@ordkey/ordkey";

export const link: Converter<URL, string> = {
  toStored: (url) => url.href,
  fromStored: (href) => new URL(href),
};

export default {
  toStored: ({ cents }: { cents: number }): number => cents,
  fromStored: (cents: number): { cents: number } => ({ cents }),
};
`;

test("a converter's path stays text", async () => {
  const name = `"mo'ney".ts`;
  const Money = { type: "int", convert: `./${name}` };
  const module = await loadGenerated(spec({ Money }), { [name]: CONVERTERS });
  assert.equal(hex(module.Money.encode({ cents: 1 })), "80");
});

test("an entry with a converter presents the user's own type", async () => {
  const converting = spec({
    Link: { prefix: 2, type: "string? desc", convert: "./converters.ts#link" },
    Money: { type: "int", min: 0, convert: "./converters.ts" },
    Offer: { struct: { price: "Money? desc", links: "Link[]" } },
  });
  const { Money, Offer } = await loadGenerated(converting, {
    "converters.ts": CONVERTERS,
  });
  const arbitrary = fc.record({
    price: fc.option(fc.nat().map((cents) => ({ cents }))),
    links: fc.constant([null]),
  }, { noNullPrototype: true });
  checkLaws(Money, {
    keys: [[{ cents: 1 }, "80"]],
    invalid: [{ cents: -1 }, {}],
  });
  checkLaws(Offer, { arbitrary });
  const key = Offer.encode({ price: null, links: [new URL("a:b")] });
  assert.equal(hex(key), "0001029ec59dff00");
  assert.equal(Offer.decode(key).links[0].href, "a:b");
  assert.ok(Offer.range({}, { price: { gte: { cents: 5 } } }).contains(key));
  const use =
    'import type { Offer } from "./keys.ts";\n\nexport const url: URL | null = ({} as Offer).links[0];\n';
  await assertClean({
    "converters.ts": CONVERTERS,
    "keys.ts": sourceOf(converting),
    "use.ts": use,
  });
});
