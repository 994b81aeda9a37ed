// What each type reads and writes. The tables run in this process, through the
// code that the commands call; a process for each row would take minutes.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { Directory } from "../../cli/keys/directory.ts";
import { keyJson } from "../../cli/keys/key_json.ts";
import { rowEncoder } from "../../cli/keys/row_encoder.ts";
import { openSpec } from "../../cli/spec.ts";
import { ORDER, SPEC_FILE } from "./support.ts";

const directory = new Directory(await openSpec(SPEC_FILE), SPEC_FILE);

/** The row as `decode` would write its key, or why `encode` refuses it. */
function outcome(name, row) {
  const entry = directory.named(name);
  const { output, failure } = rowEncoder(entry, {})(Buffer.from(`${row}\n`));
  if (failure !== undefined) return { failure };
  const key = Buffer.from(Buffer.from(output).toString(), "hex");
  return { row: keyJson(entry, key) };
}

const NOON = '"2026-01-31T12:00:00.000Z"';
const NOON_SPELLINGS = [
  "2026-01-31T12:00:00Z",
  "2026-01-31t12:00z",
  "2026-01-31 12:00:00+00",
  "2026-01-31 12:00:00 UTC",
  "2026-01-31 13:00:00 +0100",
  "2026-01-31T17:30:00.000000+05:30",
  "20260131T120000Z",
].map((text) => `"${text}"`);

/** An entry, what `decode` writes, and other spellings of the same value. */
const ACCEPTED = [
  [
    "OrderKey",
    ORDER,
    ' { "note" : null,\t"status":"paid", "placed":"2026-01-01", "\\u0074enant":"acme" } ',
    ORDER.replace(',"note":null', ""),
  ],
  [
    "Owner",
    '{"case":"groups","value":[null,"]}"]}',
    '{"value":[null,"]}"],"case":"groups"}',
  ],
  ["Odd", '{"constructor":1,"first-name":"x"}'],
  ["Pair", "[1,true]"],
  ["Text", '"\\ud800x\\u0000\\n"'],
  ["Text", '"\ufeff\ufffd👨‍💻\u2028"'],
  // Nothing is trimmed or normalised.
  ["Text", '" Zoe\u0308\u00a0it\u2019s "'],
  ["Blob", '"0001ff"', '"0001FF"'],
  ["Blob", '""'],
  ["Int", "1200", "1200.0", "1.2e3", "120000e-2", '"1200"'],
  ["Int", "0", "-0", "-0.0"],
  ["Int", "-9007199254740991"],
  ["Long", '"9007199254740993"', "9007199254740993", "9.007199254740993e15"],
  ["Long", '"-9223372036854775808"', "-9223372036854775808"],
  ["Big", `"1${"0".repeat(30)}"`, "1e30"],
  ["Price", '"12.50"', "12.50"],
  ["Real", '"NaN"', "NaN"],
  ["Real", '"Infinity"', "Infinity"],
  ["Real", '"-Infinity"', "-Infinity"],
  ["Real", '"-0"', "-0", "-0.0"],
  ["Real", "5e-324"],
  ["Real", "9007199254740994", "9007199254740994.0"],
  ["Real", "123456789012345680000"],
  ["Single", "0.10000000149011612", "0.1"],
  ["When", NOON, ...NOON_SPELLINGS],
  ["When", '"2024-02-29T23:59:59.999Z"'],
  ["When", '"0001-01-01T00:00:00.000Z"'],
  ["When", '"-271821-04-20T00:00:00.000Z"'],
  ["Moment", '"2026-01-31T12:00:00Z"', ...NOON_SPELLINGS],
  [
    "Zoned",
    '"2026-01-31T12:00:00+01:00[Europe/Paris]"',
    '"2026-01-31T12:00[Europe/Paris]"',
    '"2026-01-31T11:00:00Z[Europe/Paris]"',
  ],
  ["Zoned", '"2026-10-25T02:30:00+01:00[Europe/Paris]"'],
  ["Zoned", '"2026-01-31T12:00+01:00[GMT+01:00]"'],
  [
    "Times",
    '["1969-12-31T23:59:59.000000001Z","-000001-01-31","12:30:00.5","2026-01-31T12:30:00","2026-01-31T12:30:00+00:00[UTC]","-PT1H0.5S"]',
  ],
];

const REFUSED = [
  [
    "Int",
    "9007199254740993",
    /within ±\(2\^53 - 1\), got the number 9007199254740993$/,
  ],
  ["Int", "1.0000000000000000001", /expected an integer/],
  ["Int", '"12x"', /expected an integer, got the string "12x"/],
  ["Int", "007", /"007", which is not JSON/],
  ["Int", "1 2", /expected the end of the line/],
  ["Long", "9223372036854775808", /9223372036854775808/],
  ["Big", "1e999999999", /an exponent within/],
  ["Real", "9007199254740993", /a number that a double can hold/],
  ["Real", "-9007199254740993.00", /a number that a double can hold/],
  ["Real", "1e999", /a number that a double can hold/],
  ["Real", '"n/a"', /got the string "n\/a"/],
  ["Single", "1e39", /a number that a float can hold/],
  ["Blob", '"AP8="', /hexadecimal/],
  ["Text", '"open', /not closed/],
  ["Text", '"C:\\data"', /starts no JSON escape/],
  ["Text", '"a\tb"', /U\+0009/],
  ["Text", "null", /expected a string, got null/],
  ["When", '"2026-01-31T12:00:00"', /ambiguous/],
  ["When", '"2026-02-29T12:00:00Z"', /a day that exists/],
  ["When", '"2026-01-00T12:00:00Z"', /a day that exists/],
  ["When", '"2026-01-31T12:00:00.0001Z"', /whole milliseconds.*instant/],
  ["When", '"2016-12-31T23:59:60Z"', /up to 23:59:59|leap second/],
  ["Moment", '"2016-12-31T23:59:60Z"', /leap second/],
  ["When", '"01/02/2026"', /ambiguous/],
  ["When", "1700000000", /a date such as/],
  ["Moment", '"2026-01-31 12:00:00"', /ambiguous/],
  ["Zoned", '"2026-01-31T12:00:00"', /ambiguous/],
  ["Zoned", '"2026-01-31T12:00+05:00[Europe/Paris]"', /offset/],
  ["Zoned", '"2026-10-25T02:30[Europe/Paris]"', /repeats or skips/],
  ["Zoned", '"2026-03-29T02:30[Europe/Paris]"', /repeats or skips/],
  [
    "OrderKey",
    ORDER.replace("tenant", "tennant"),
    /no field "tennant"; did you mean "tenant"/,
  ],
  [
    "OrderKey",
    ORDER.replace(',"status":"paid"', ""),
    /OrderKey\.status: the field is missing/,
  ],
  [
    "OrderKey",
    ORDER.replace("}", ',"note":"x"}'),
    /OrderKey\.note: the field is repeated/,
  ],
  ["OrderKey", ORDER.replace("}", ",}"), /no comma after the last item/],
  ["OrderKey", `[${ORDER}]`, /expected an object, got an array/],
  ["OrderKey", "{", /must be whole on one line/],
  ["Odd", '{"first-name":"x"}', /Odd\.constructor: the field is missing/],
  ["Odd", '{"__proto__":{}}', /no field "__proto__"/],
  ["Pair", "[1]", /length 2/],
  ["Pair", "[1,true,2]", /length 2/],
  [
    "Line",
    '{"owner":{"case":"user","value":1},"sizes":[1,10]}',
    /Line\.sizes\[1\]: .*10/,
  ],
  [
    "Line",
    '{"owner":{"case":"groups","value":[{}]},"sizes":[]}',
    /Line\.owner\.value\[0\]: expected a string/,
  ],
  ["Owner", '{"case":"team","value":1}', /Owner\.case: .*"team"/],
];

for (const [name, row, ...spellings] of ACCEPTED) {
  test(`${name} keeps ${row}`, () => {
    for (const spelling of [row, ...spellings]) {
      assert.deepEqual(outcome(name, spelling), { row }, spelling);
    }
  });
}

for (const [name, row, reason] of REFUSED) {
  test(`${name} refuses ${row}`, () => {
    assert.match(outcome(name, row).failure, reason);
  });
}
