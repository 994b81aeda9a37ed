import assert from "node:assert/strict";
import { test } from "node:test";
import { failureOf, lines, ORDER_KEY, outputOf, run } from "./support.ts";

const explain = (name, hex) => run("explain", name, "", hex);

test("each field's bytes line up with its name and value", async () => {
  assert.equal(
    await outputOf(explain("OrderKey", "07 61636d6500\n03fe6489255877 01 ff")),
    lines([
      "OrderKey, 15 bytes",
      "at  bytes           field   type       value",
      " 0  07                      prefix     7",
      ' 1  61636d6500      tenant  string     "acme"',
      ' 6  03fe6489255877  placed  date desc  "2026-01-01T00:00:00.000Z"',
      '13  01              status  Status     "paid"',
      "14  ff              note    string?    null",
    ]),
  );
});

test("unions and descending arrays are taken apart", async () => {
  assert.equal(
    await outputOf(explain("Owner", "01fe00fe87ffff")),
    lines([
      "Owner, 7 bytes",
      "at  bytes  field     type            value",
      ' 0  01     case      Owner           "groups"',
      " 1  fe     value     string?[] desc  (an element follows)",
      " 2  00     value[0]  string?         null",
      " 3  fe     value     string?[] desc  (an element follows)",
      ' 4  87ff   value[1]  string?         "x"',
      " 6  ff     value     string?[] desc  (end)",
    ]),
  );
});

const DAMAGED = [
  [
    "cut short",
    "OrderKey",
    ORDER_KEY.slice(0, 16),
    /"acme"\n 6 +03fe +placed +\(stopped at byte 8: the key is cut short\)\n$/,
  ],
  [
    "with an unknown case",
    "OrderKey",
    ORDER_KEY.replace(/01ff$/, "05ff"),
    /000Z"\n13 +05ff +status +\(stopped at byte 13: .*number 5\)\n$/,
  ],
  [
    "with a byte too many",
    "OrderKey",
    `${ORDER_KEY}00`,
    /null\n15 +00 +\(stopped at byte 15: .*\)\n$/,
  ],
  [
    "of another prefix",
    "OrderKey",
    "08",
    /value\n 0 +08 +\(stopped at byte 0: .*prefix/,
  ],
  [
    "out of its range",
    "Line",
    "00808089",
    /\n 2 +80 +sizes\[0\] +Size +1\n 3 +89 +sizes\[1\] +\(stopped at byte 3: /,
  ],
];

for (const [damage, name, hex, table] of DAMAGED) {
  test(`a key ${damage} is shown as far as it goes`, async () => {
    const outcome = await explain(name, hex);
    assert.match(outcome.stdout, table);
    assert.match(
      await failureOf(outcome),
      new RegExp(`^Cannot decode ${name}`),
    );
  });
}

test("a key's text cannot steer the terminal", async () => {
  // ESC, and then U+009B, which some terminals take for "ESC [".
  const table = await outputOf(explain("Text", "1b9b00"));
  assert.match(table, /"\\u001b\\u009b"\n$/);
});
