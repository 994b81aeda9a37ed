import assert from "node:assert/strict";
import { test } from "node:test";
import { yaml } from "../spec/support.ts";
import { refusalsOfText } from "./edit_support.ts";
import { relock } from "./support.ts";

/** The entries of a spec, between semicolons. */
const spec = (entries) => yaml(...entries.split("; "));
const lockAfter = (...specs) =>
  specs.map(spec).reduce((lock, text) => relock(lock, text), "");

function refusalsOf(lock, entries, accepted) {
  return refusalsOfText(lock, spec(entries), accepted);
}

const OPENS = (name) =>
  `a null can now open the key, which adds a marker byte to ${name}? or ${name}[], in any spec or program`;
const was = (name) => `if it was renamed, write "was: ${name}"`;
const MARKER = "a null within it gives it a marker byte that it did not have";
const TRADED = '; if it did not, state the renames with "was"';

const struct = (fields) => `A: { struct: { ${fields} } }`;
const JAVA = "urn:fdc:permazen.io:2020";

// deno-fmt-ignore
const REFUSED = [
  [struct("a: int"), struct("a: int, b: int?"), "A.b: the field was added"],
  [struct("a: int, b: int"), struct("b: int"), "A.a: the field was removed"],
  [struct("a: int, b: int"), struct("b: int, a: int"), "A.b: the field moved from position 2 to 1", "A.a: the field moved from position 1 to 2"],
  [struct("a: int, b: int"), struct("b: int, c: int"), `A.a: the field was removed; ${was("a")}`, "A.c: the field was added"],
  [struct("first_name: string, last_name: string"), struct("lastName: string, firstName: string"),
    `A.lastName: the field moved from position 2 to 1${TRADED}`, `A.firstName: the field moved from position 1 to 2${TRADED}`],
  [struct("a: int, b: long desc"), struct("y: int, x: long desc"),
    `A.a: the field was removed; ${was("a")}`, `A.b: the field was removed; ${was("b")}`, "A.y: the field was added", "A.x: the field was added"],
  [struct("a: int, b: int"), struct("y: { type: int, was: b }, x: { type: int, was: a }"),
    "A.y: the field moved from position 2 to 1", "A.x: the field moved from position 1 to 2"],
  [struct("a: date"), struct("a: date desc"), 'A.a: the direction changed from "date" to "date desc"'],
  [struct("a: int"), struct("a: int?"), `A.a: ${OPENS("A")}`],
  [`${struct("a: int")}; B: { tuple: [int, A?] }`, `${struct("a: int?")}; B: { tuple: [int, A?] }`, `A.a: ${OPENS("A")}`, `B[1]: it depends on A.a, where ${OPENS("A")}`],
  [struct("a: int, b: double"), struct("a: int, b: double?"), 'A.b: the nullability changed from "double" to "double?"'],
  [struct("a: int, b: int?"), struct("a: int, b: int"), 'A.b: the nullability changed from "int?" to "int"'],
  [struct("a: int, b: 'int[]?'"), struct("a: int, b: 'int?[]?'"), `A.b: ${MARKER}`],
  [struct("a: int, b: 'D[]'") + "; D: { type: int desc }", struct("a: int, b: 'D[]'") + "; D: { type: int? desc }", `A.b: it depends on D, where ${OPENS("D")}`, `D: ${OPENS("D")}`],
  [struct("a-b: string"), struct("a-b: utf8"), 'A["a-b"]: the type changed from "string" to "utf8"'],
  [struct("a: int"), struct("b: uint"), 'A.b: the type changed from "int" to "uint"'],
  [struct("a: int53"), struct("a: date"), 'A.a: the type changed from "int53" to "date"'],
  [struct("a: long"), struct("a: bigint"), 'A.a: the type changed from "long" to "bigint"'],
  [struct("a: float"), struct("a: double"), 'A.a: the type changed from "float" to "double"'],
  [struct("a: bytes(16)"), struct("a: uuid"), 'A.a: the type changed from "bytes(16)" to "uuid"'],
  [struct(`a: ${JAVA}:Integer`), struct("a: int"), `A.a: the nullability changed from "${JAVA}:Integer" to "int"`],
  [struct(`a: '${JAVA}:int[]'`), struct(`a: '${JAVA}:long[]'`), `A.a: the type changed from "${JAVA}:int[]" to "${JAVA}:long[]"`],
  [struct(`a: ${JAVA}:String`), struct(`a: ${JAVA}:URI`), `A.a: the type changed from "${JAVA}:String" to "${JAVA}:URI"`],
  [`${struct("a: E")}; E: { type: int }`, `${struct("a: B")}; B: { type: E, min: 0 }; E: { type: int }`, "A.a: the range narrowed: it held numbers from -2147483648 to 2147483647, now from 0 to 2147483647"],
  [`${struct("a: E")}; E: { enum: [x] }`, `${struct("a: B")}; B: { type: E? }; E: { enum: [x] }`, `A.a: ${OPENS("A")}`],
  [`${struct("a: E")}; E: { enum: [x] }`, `${struct("a: B")}; B: { type: E, prefix: 1 }; E: { enum: [x] }`, 'A.a: the type changed from "E" to "B"'],
  [struct("a: 'short[]'"), struct("a: 'byte[]'"), "A.a: the range narrowed: it held numbers from -32768 to 32767, now from -128 to 127"],
  ["A: { type: double }", "A: { type: double, min: 0 }", "A: the range narrowed: it held numbers of any size, now of at least 0"],
  ["A: { type: bigint, max: 9007199254740993 }", "A: { type: bigint, max: 9007199254740992 }", "A: the range narrowed: it held numbers of at most 9007199254740993, now of at most 9007199254740992"],
  ["A: { type: int }", "A: { type: int, prefix: 1 }", "A: the prefix changed from none to 1"],
  ["A: { type: int, prefix: 7 }", "A: { type: int, prefix: '7' }", 'A: the prefix changed from 7 to "7"'],
  ["A: { type: int, convert: ./a.ts }", "A: { type: int, convert: ./a.ts#b }", 'A: the converter changed from "./a.ts" to "./a.ts#b"; if it only moved, write convert: { module: "./a.ts#b", was: "./a.ts" }'],
  ["A: { type: int }", "A: { type: int, convert: { module: ./a.ts, was: ./b.ts } }", 'A: the converter changed from none to "./a.ts"'],
  [struct("a: int"), "A: { union: { a: int } }", 'A: the kind changed from "struct" to "union"'],
  ["A: { tuple: [int, char] }", struct("a: int, b: int"), 'A.b: the type changed from "char" to "int"'],
  ["A: { type: int }", "B: { type: int desc }", 'B: it may hold the keys of the removed entry "urn:example:shop:A", and the direction changed from "int" to "int desc"'],
  ["A: { type: int }", "A: { type: int desc, id: urn:ab:c }; B: { type: int }", 'A: it may hold the keys of the removed entry "urn:example:shop:A", and the direction changed from "int" to "int desc"'],
  ["A: { tuple: [int] }", "A: { tuple: [int, int] }", "A: the number of parts changed from 1 to 2"],
  ["A: { tuple: [int, B] }; B: { type: int }", "A: { tuple: [B, int] }; B: { type: int }", "A[0]: the parts were reordered", "A[1]: the parts were reordered"],
  ["A: { enum: [a, b] }", "A: { enum: [a] }", "A.b: the case was removed"],
  ["A: { enum: [a, b] }", "A: { enum: [a, c] }", `A.b: the case was removed; ${was("b")}`],
  ["A: { enum: [a, b] }", "A: { enum: [{ name: c, was: b }, a] }", "A.c: the case was renumbered from 1 to 0", "A.a: the case was renumbered from 0 to 1"],
  ["A: { enum: [a] }", "A: { enum: [b, a] }", "A.a: the case was renumbered from 0 to 1"],
  ["A: { union: { a: int } }", "A: { union: { b: int, a: int } }", "A.a: the case was renumbered from 0 to 1"],
  ["A: { union: { a: int } }", "A: { union: { a: char } }", 'A.a: the type changed from "int" to "char"'],
  ["A: { type: B }; B: { type: int }; C: { type: int }", "A: { type: C }; B: { type: int }; C: { type: int }", 'A: the type changed from "B" to "C"'],
  ["A: { type: int }", "A: { type: B }; B: { type: int, prefix: 1 }", 'A: the type changed from "int" to "B"'],
  ["A: { type: B? }; B: { type: int desc }", "A: { type: int? desc }", 'A: the type changed from "B?" to "int? desc"'],
  [`${struct("a: B?")}; B: { tuple: [C] }; C: { enum: [x, y] }`, `${struct("a: B?")}; B: { tuple: [C] }; C: { enum: [x] }`,
    "A.a: it depends on C.y, where the case was removed", "B[0]: it depends on C.y, where the case was removed", "C.y: the case was removed"],
  // A new id frees neither the entry nor those that hold it.
  ["A: { type: B }; B: { type: int }", "A: { type: B }; B: { type: char, id: urn:ab:c }", 'A: it depends on B, where the type changed from "int" to "char"',
    'B: it may hold the keys of the removed entry "urn:example:shop:B", and the type changed from "int" to "char"'],
];

// deno-fmt-ignore
const ACCEPTED = [
  [struct("a: int"), "A: { doc: New., struct: { a: { type: int asc, doc: New. } } }"],
  [struct("a: int"), `B: { type: int, prefix: 1 }; ${struct("a: int")}`],
  [struct("a: int, b: int"), struct("a: int, c: int")],
  [struct("first_name: string, last_name: string"), struct("firstName: string, lastName: string")],
  [struct("a: int, b: int"), struct("b: { type: int, was: a }, a: { type: int, was: b }")],
  [struct("a: int, b: string"), struct("x: int, y: string")],
  [struct("a: string, b: int, c: 'date[] desc'"), struct("a: string, b: int53?, c: 'date?[] desc'")],
  ["A: { prefix: 1, type: int }", "A: { prefix: 1, type: int? }"],
  ["A: { tuple: [int, char] }", struct("a: int53, b: char")],
  [struct("a: int, b: char"), "A: { tuple: [int, char] }"],
  ["A: { enum: [a, cancelled] }", "A: { enum: [a, { name: canceled, was: cancelled }] }"],
  ["A: { union: { a: int } }", "A: { union: { b: { type: int, was: a } } }"],
  ["A: { type: int, convert: ./c.ts }", "A: { type: int, convert: ./x/../c.js }"],
  ["A: { type: int, convert: ./c.ts }", "A: { type: int, convert: { module: ./lib/c.ts#a, was: ./c.ts } }"],
  ["A: { type: int }", "N: { type: char }; B: { type: int53 }"],
  ["A: { type: int }", "B: { type: char, prefix: 1 }"],
  [struct("a: byte, b: 'int?[] desc', c: int53"), struct("x: short, b: 'int53?[] desc', c: long")],
  [struct(`a: int, b: ${JAVA}:Integer`), struct(`a: ${JAVA}:int, b: ${JAVA}:Long`)],
  ["A: { enum: [a, b] }", "A: { enum: [a, b, c] }"],
  ["A: { enum: { a: 0, b: 500 } }", "A: { enum: { b: 500, c: 7, a: 0 } }"],
  ["A: { union: { a: int } }", "A: { union: { a: int53, b: string } }"],
  ["A: { type: int, min: 1, max: 9 }", "A: { type: byte, min: 0 }"],
  ["A: { type: float, max: 0.1 }", "A: { type: float, max: 0.1 }"],
  ["A: { type: int, convert: ./a.ts }", "A: { type: int, convert: ./a.ts#default }"],
  [struct("a: int desc"), `${struct("a: B")}; B: { type: int desc }`],
  [`${struct("a: E")}; E: { enum: [x] }`, `${struct("a: B")}; B: { type: C }; C: { type: E }; E: { enum: [x] }`],
  [`${struct("a: B?")}; B: { type: E }; E: { enum: [x] }`, `${struct("a: E?")}; E: { enum: [x] }`],
  [struct("a: instant, b: double"), struct(`a: urn:ordkey:2026:instant, b: ${JAVA}:double`)],
  [`${struct("a: B?")}; B: { type: int, min: 0 }`, struct("a: int?")],
  [`${struct("a: B")}; B: { enum: [x] }`, `${struct("a: C")}; C: { enum: [x, y] }`],
  ["A: { type: int, prefix: 1 }", "B: { type: int, prefix: 1, id: urn:example:shop:A }"],
  ["A: { type: int, prefix: 1 }", "A: { type: char, prefix: 2, id: urn:example:shop:A2 }"],
];

test("a harmful edit is refused, with its entry, field and reason", () => {
  for (const [before, after, ...messages] of REFUSED) {
    assert.deepEqual(refusalsOf(lockAfter(before), after), messages);
  }
});

test("a harmless edit is accepted", () => {
  for (const [before, after] of ACCEPTED) {
    assert.deepEqual(refusalsOf(lockAfter(before), after), [], after);
  }
});

test("a widening is locked, and cannot be taken back", () => {
  const lock = lockAfter("A: { type: int }", "A: { type: int53 }");
  assert.match(refusalsOf(lock, "A: { type: int }")[0], /narrowed/);
});

test("accepting a break covers one entry, and not those that use it", () => {
  const lock = lockAfter("A: { type: B }; B: { type: int }");
  const edited = "A: { type: B }; B: { type: char }";
  assert.match(refusalsOf(lock, edited, ["B"]).join(), /^A: it depends[^:]*$/);
  const next = relock(lock, spec(edited), ["urn:example:shop:A", "B"]);
  assert.equal(next, lockAfter(edited));
});

test("accepting a break in one field excuses no other", () => {
  const lock = lockAfter(struct("a: int, b: int"));
  assert.deepEqual(refusalsOf(lock, struct("a: int?, b: int"), ["A.a"]), []);
  assert.deepEqual(refusalsOf(lock, struct("a: char, b: char"), ["A.a"]), [
    'A.b: the type changed from "int" to "char"',
  ]);
});

test("a rename stays stated, however often the name changes", () => {
  const named = (name) => `A: { enum: [{ name: ${name}, was: a }] }`;
  const lock = lockAfter("A: { enum: [a] }", named("b"), named("c"));
  assert.match(lock, /"version": 2[^]*"name": "c", "was": "a"/);
  assert.deepEqual(refusalsOf(lock, "A: { enum: [a] }"), []);
  assert.equal(refusalsOf(lock, "A: { enum: [b] }").length, 1);
});

test("a converter's old place excuses one move, and no later one", () => {
  const moved = (to) =>
    `A: { type: int, convert: { module: ${to}, was: ./a } }`;
  const lock = lockAfter("A: { type: int, convert: ./a }", moved("./b"));
  assert.deepEqual(refusalsOf(lock, moved("./b")), []);
  assert.match(refusalsOf(lock, moved("./c"))[0], /converter changed/);
});

test("a new namespace hides no change, in one step or in two", () => {
  const elsewhere = spec("A: { type: int desc }").replace("shop", "store");
  const kept = "K: { type: int, prefix: 1 }";
  for (
    const steps of [["A: { type: int }"], [`A: { type: int }; ${kept}`, kept]]
  ) {
    const lock = lockAfter(...steps);
    assert.match(refusalsOfText(lock, elsewhere)[0], /may hold the keys/);
    assert.deepEqual(refusalsOfText(lock, elsewhere, ["A"]), []);
  }
});

test("a removed entry's id and prefix stay reserved", () => {
  const [kept, removed] = ["K: { type: int }", "A: { type: int, prefix: ab }"];
  const lock = lockAfter(`${kept}; ${removed}`, kept, kept);
  assert.match(
    refusalsOf(lock, "A: { type: char, prefix: ab }")[0],
    /^A: its id is reserved for the removed entry A, and the type changed/,
  );
  for (const prefix of ["ab", 97]) {
    assert.match(
      refusalsOf(lock, `B: { type: int, prefix: ${prefix} }`, ["B"])[0],
      /of B is reserved for the removed entry A, .* "urn:example:shop:A"$/,
    );
  }
  const back = `${kept}; ${removed}`;
  assert.equal(relock(lock, spec(back)), lockAfter(back));
  assert.equal(relock(lock, spec(kept), ["A"]), lock);
  const reused = `${kept}; B: { type: char, prefix: ab }`;
  assert.equal(relock(lock, spec(reused), ["A"]), lockAfter(reused));
});

test("a removed entry cannot come back over a part that was broken meanwhile", () => {
  const users = "A: { type: B }; B: { tuple: [C] }";
  const before = lockAfter(`${users}; C: { type: int }`, "C: { type: int }");
  const lock = relock(before, spec("C: { type: char }"), ["C"]);
  assert.deepEqual(refusalsOf(lock, `${users}; C: { type: char }`), [
    "A: its id is reserved for the removed entry A",
    "B: its id is reserved for the removed entry B",
  ]);
});

test("an entry that is used 2⁶⁰ times is compared once", () => {
  const tower = (base) =>
    Array.from(
      { length: 60 },
      (_, at) => `E${at + 1}: { tuple: [E${at}, E${at}] }`,
    )
      .concat(`E0: { type: ${base} }`).join("; ");
  assert.deepEqual(refusalsOf(lockAfter(tower("int")), tower("long")), []);
  assert.equal(refusalsOf(lockAfter(tower("int")), tower("char")).length, 121);
});
