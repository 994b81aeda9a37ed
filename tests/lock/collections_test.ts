import assert from "node:assert/strict";
import { test } from "node:test";
import { rows, TRACKER } from "../spec/support.ts";
import { refusalsOfText } from "./edit_support.ts";
import { relock } from "./support.ts";

const lockAfter = (...texts) =>
  texts.reduce((lock, text) => relock(lock, text), "");
const withEnum = (cases) =>
  `${rows("a: E")}encodings: { E: { enum: ${cases} } }`;

// deno-fmt-ignore
const ACCEPTED = [
  [rows("a: int"), rows("a: int, b: string?, c: { type: int, default: 1 }")],
  [rows("a: int"), rows("b: { type: int, was: a }"), rows("c: { type: int, was: a }")],
  [rows("a: int"), rows("a: long?")],
  [rows("a: int?"), rows("a: { type: int?, default: 3 }")],
  [rows("a: int?"), rows("a: { type: int?, retired: true }"), rows("a: int?")],
  [rows("a: json"), rows("a: json?")],
  [rows("a: int", "x: [a]"), rows("a: int", "y: [a], x: [a desc]"), rows("a: int")],
  [withEnum("[x]"), withEnum("[{ name: y, was: x }, z]")],
];

// deno-fmt-ignore
const REFUSED = [
  [[rows("a: int"), rows("a: int, b: int")], /^T.b: stored rows lack it/],
  [[rows("a: int?"), rows("")], /^T.a: the field was removed; keep it, with "retired: true"/],
  [[rows("phone: string?"), rows("nickname: string?")], /T.nickname: it takes the place of the field "phone"; if it was renamed, write "was: phone"/],
  [[rows("a: int, b: int"), rows("b: int, a: int")], /^T.b: the field moved from place 3 to 2/],
  [[rows("a: int"), rows("b: { type: int, was: a }"), rows("b: int")], /write "was: a"/],
  [[rows("a: int"), rows("a: uint")], /^T.a: the type changed/],
  [[rows("a: utf8"), rows("a: json")], /^T.a: the type changed/],
  [[rows("a: double"), rows("a: double?")], /^T.a: the nullability changed/],
  [[rows("a: { type: int, default: 1 }"), rows("a: { type: int, default: 2 }")], /^T.a: the default was changed/],
  [[rows("a: { type: int, default: 1 }"), rows("a: int")], /^T.a: the default was removed/],
  [[rows(""), rows("a: int?"), rows("a: { type: int?, default: 1 }")], /^T.a: rows from before the field read as null/],
  [[rows("a: int"), rows("a: int").replace("[id]", "[id desc]")], /^T: the key changed from "id" to "id desc"/],
  [[rows(""), rows("").replace("prefix: 1", "prefix: 2")], /^T: the prefix changed from 1 to 2/],
  [[rows(""), rows("").replace("T:", "U:")], /prefix 1 .* of U is reserved for the removed entry T/],
  [[rows(""), "namespace: urn:example:shop\nencodings: { T: { prefix: 1, type: int } }"], /^T: a collection and an entry/],
  [[withEnum("[x]"), withEnum("[{ name: y, was: x }]"), withEnum("[y]")], /^T.a: the store knows each case by its first name/],
  [[withEnum("[x, y]"), withEnum("[x]")], /T.a: it depends on E.y/],
];

test("a harmless edit of a collection is accepted", () => {
  for (const texts of ACCEPTED) {
    assert.doesNotThrow(() => lockAfter(...texts), texts.at(-1));
  }
});

test("a harmful edit of a collection is refused, until it is accepted", () => {
  for (const [texts, message] of REFUSED) {
    const lock = lockAfter(...texts.slice(0, -1));
    assert.match(refusalsOfText(lock, texts.at(-1)).join("\n"), message);
    assert.deepEqual(refusalsOfText(lock, texts.at(-1), ["T", "E"]), []);
  }
});

test("a lock with collections reads back as it was written", () => {
  const lock = lockAfter(TRACKER);
  assert.match(lock, /"version": 2/);
  assert.equal(relock(lock, TRACKER), lock);
  const without = relock(lock, TRACKER.replace(/collections:[^]*/, ""));
  assert.match(without, /"name": "Ticket",\s+"removed": true/);
  assert.equal(relock(without, TRACKER), lock);
});

test("a removed index keeps its tag from any other definition", () => {
  const lock = lockAfter(rows("a: int", "x: [a]"), rows("a: int"))
    .replace('"definition": "[1]"', '"definition": "[0]"');
  assert.match(
    refusalsOfText(lock, rows("a: int", "y: [a]"))[0],
    /^T.y: it has the tag \w{6} of the earlier index "x"/,
  );
});
