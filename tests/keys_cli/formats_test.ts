// Files as people have them. The reader runs in this process.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { inputOptions } from "../../cli/input/options.ts";
import { openSource, rowForm } from "../../cli/input/source.ts";
import { openSpec } from "../../cli/spec.ts";

const { collections: [SALE] } = await openSpec("keys.yaml", {
  text: `namespace: urn:example:shop
collections:
  Sale:
    prefix: 1
    fields:
      zipCode: string
      price: double
      paid: { type: boolean, default: false }
      note: string?
      at: date?
      seal: bytes?
      units: int?
    key: [zipCode]
`,
});

/** The rows of `file`, which arrives in chunks of five bytes, or the line and the reason of its refusal. */
async function read(file, flags = {}) {
  const bytes = Buffer.from(file);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += 5) {
      yield bytes.subarray(at, at + 5);
    }
  }
  const options = inputOptions(
    new Map(Object.entries(flags).map(([name, value]) => [name, [value]])),
  );
  const form = rowForm(SALE, {});
  const rows = [];
  try {
    const source = await openSource(chunks(), SALE, options);
    for await (const batch of await source.rows()) {
      rows.push(...batch.map(({ value }) => JSON.parse(form.format(value))));
    }
  } catch (error) {
    return `${error.line}: ${error.message}`;
  }
  return rows;
}

const sale = (fields) => ({
  zipCode: "1",
  price: 1,
  paid: false,
  note: null,
  at: null,
  seal: null,
  units: null,
  ...fields,
});

const ROWS = [
  sale({ zipCode: "00501", price: 1.5, paid: true, note: 'é, "b"' }),
  sale({ zipCode: "75001", price: 1234 }),
];

const CLEAN =
  'zipCode,price,paid,note\n00501,1.5,true,"é, ""b"""\n75001,1234,false,\n';

const SAME = {
  "plain CSV": CLEAN,
  "a byte-order mark and CRLF": "\ufeff" + CLEAN.replaceAll("\n", "\r\n"),
  "no last line feed": CLEAN.trimEnd(),
  "a title and empty rows": `Sales in May\n\n${CLEAN}\n,,,\n`,
  "other spellings of the header": CLEAN.replace(
    "zipCode,price",
    "ZIP_CODE, Price ",
  ),
  "semicolons with decimal commas":
    'Zip Code;Price;Paid;Note\n00501;1,5;TRUE;"é, ""b"""\n75001;1234;FALSE;\n',
  "TSV with PostgreSQL's null":
    'zip_code\tprice\tpaid\tnote\n00501\t1.5\tt\t"é, ""b"""\n75001\t1234\tf\t\\N\n',
  "a blank after each comma":
    'zipCode, price, paid, note\n00501, 1.5, true, "é, ""b"""\n75001, 1234, false,\n',
  "columns in another order":
    'note,paid,price,zipCode\n"é, ""b""",1,1.5,00501\n,0,1234,75001\n',
  "JSON Lines": ROWS.map((row) => JSON.stringify(row)).join("\n"),
  "an indented JSON array": JSON.stringify(ROWS, null, 2),
  "JSON with numbers as text and fields left out":
    '[{"zipCode":"00501","price":"1.5","paid":1,"note":"é, \\"b\\""},{"zipCode":"75001","price":1234}]',
};

for (const [name, file] of Object.entries(SAME)) {
  test(`the rows are the same in ${name}`, async () => {
    assert.deepEqual(await read(file), ROWS);
  });
}

const NOON = "2026-02-01T12:00:00.000Z";

/** A file, why it is refused, and the flags that make it the given row. */
const REMEDIES = [
  [
    "zipCode,price,at\n1,1,2026-02-01 13:00\n",
    /^2: .*\bat\b.*--zone/s,
    { zone: "Europe/Paris" },
    { at: NOON },
  ],
  [
    "zipCode,price,at\n1,1,01/02/2026 12:00Z\n",
    /^2: .*--date-order/s,
    { "date-order": "dmy" },
    { at: NOON },
  ],
  [
    'zipCode,price\n1,"1,234"\n',
    /^2: .*price.*--decimal/s,
    { decimal: "comma" },
    { price: 1.234 },
  ],
  [
    "zipCode;price;units\n1;1;25.000\n",
    /^2: .*units.*--decimal/s,
    { decimal: "comma" },
    { units: 25000 },
  ],
  [
    "zipCode\tprice\tnote\tseal\n1\t1\ta\\nC:\\\\tmp\t\\\\x00ff\n",
    /^2: .*note.*--quoting backslash/s,
    { quoting: "backslash" },
    { note: "a\nC:\\tmp", seal: "00ff" },
  ],
  [
    "zipCode,price,shop\n1,1,x\n",
    /^1: .*"shop".*--ignore-extra/s,
    { "ignore-extra": "" },
    {},
  ],
];

for (const [file, reason, flags, fields] of REMEDIES) {
  test(`a refusal names its remedy: ${reason}`, async () => {
    assert.match(await read(file), reason);
    assert.deepEqual(await read(file, flags), [sale(fields)]);
  });
}

test("a later number shows what a comma means", async () => {
  const prices = async (last) =>
    (await read(`zipCode;price\n1;1,234\n2;${last}\n`)).map((it) => it.price);
  assert.deepEqual(await prices("0,5"), [1.234, 0.5]);
  assert.deepEqual(await prices("1,000.5"), [1234, 1000.5]);
});

test("another number shows that an integer's point is a decimal one", async () => {
  assert.deepEqual(await read("zipCode,price,units\n1,1,25.000\n1,1.5,3.0\n"), [
    sale({ units: 25 }),
    sale({ price: 1.5, units: 3 }),
  ]);
});

test("a stray quote joins no rows", async () => {
  const notes = async (...args) => (await read(...args)).map((it) => it.note);
  const csv = 'zipCode,price,note\n1,1,"Acme\n2,1,Bob\n3,1,"Carl"\n';
  assert.match(await read(csv), /^2: .*quote is not closed/);
  const tsv = 'zipCode\tprice\tnote\n1\t1\t"Al\n2\t1\tdisk 5"\n';
  assert.match(await read(tsv), /^2: .*--quoting none/);
  assert.deepEqual(await notes(tsv, { quoting: "none" }), ['"Al', 'disk 5"']);
  assert.deepEqual(await notes(tsv, { quoting: "csv" }), ["Al\n2\t1\tdisk 5"]);
  for (const mark of [",", "\t"]) {
    for (const end of ["\n", "\r\n", "\r"]) {
      const file = `zipCode,price,note${end}1,1,"é ""a""${end}${end}b"""${end}`;
      assert.deepEqual(await notes(file.replaceAll(",", mark)), [
        `é "a"${end}${end}b"`,
      ]);
    }
  }
});

test("backslashes are text where no escape explains them", async () => {
  const file = 'zipCode\tprice\tnote\n1\t1\tC:\\Users\\tom\n1\t1\t"a\\nb"\n';
  assert.deepEqual(await read(file), [
    sale({ note: "C:\\Users\\tom" }),
    sale({ note: "a\\nb" }),
  ]);
});

test("among escapes, null is not the empty text", async () => {
  const escaped = (rows) =>
    read(`zipCode\tprice\tnote\n${rows}`, { quoting: "backslash" });
  assert.deepEqual(await escaped("1\t1\t\n1\t1\t\\N\n1\t1\t\\\\N\n"), [
    sale({ note: "" }),
    sale(),
    sale({ note: "\\N" }),
  ]);
  assert.match(await escaped("\\N\t1\t\n"), /^2: .*zipCode.*is null/);
});

test("an empty cell is null where it may be, unless it is quoted", async () => {
  assert.deepEqual(await read('zipCode,price,paid,note\n,1,,\n1,1,,""\n'), [
    sale({ zipCode: "" }),
    sale({ note: "" }),
  ]);
  assert.match(await read("zipCode,price\n1,\n"), /^2: .*price/);
});

test("bytes may be as PostgreSQL prints them", async () => {
  assert.deepEqual(await read("zipCode,price,seal\n1,1,\\x00FF\n"), [
    sale({ seal: "00ff" }),
  ]);
});

test("a broken file is refused at its line", async () => {
  assert.match(await read("zipCode\n1\n"), /^1: .*price/);
  assert.match(await read('// sales\n{"price":1}\n'), /^1: .*before the JSON/);
  assert.match(await read('zipCode,price\n"a\nb",1\nc,x\n'), /^4: .*price/);
  assert.match(await read("zipCode,price\n1,1\n2,2,3\n"), /^3: /);
  assert.match(await read('[\n{"zipCode":"1","price":1},\n{"zip'), /^3: /);
});
