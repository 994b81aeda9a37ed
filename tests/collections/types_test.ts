import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { check } from "../spec/support.ts";
import { sourceOf, withFiles } from "../support/generated.ts";
import { CHECKOUT } from "../support/requirements.ts";

const TRACKER = fs.readFileSync(
  join(CHECKOUT, "examples/tracker/keys.yaml"),
  "utf8",
);
const ODD = `namespace: urn:example:odd
encodings:
  Link: { type: string, convert: ./link.ts }
collections:
  Date:
    doc: "*/ throw 1; /*"
    prefix: "a\\"b"
    fields:
      constructor: string
      "0": { type: "date[]?", doc: "*/" }
      link: Link
      old: { type: json?, retired: true }
      note: { type: string, default: "*/ throw 1; /*\\n" }
    key: [constructor desc]
    indexes:
      by day: { key: [each(0)], doc: "*/ throw 1; /*" }
      toString: { key: [lower(link), lower(constructor)], unique: true }
`;
const LINK =
  "export default { toStored: (it: URL): string => it.href, fromStored: (it: string): URL => new URL(it) };\n";

const PRELUDE = `
import { anyOf, Collection, type KeyOf, type NewRow, transaction } from "@ordkey/ordkey/collections";
import type { Store } from "@ordkey/ordkey/stores";
import { Ticket, User } from "./keys.ts";
import { Date as Odd } from "./odd.ts";
declare const store: Store, ticket: Ticket, url: URL;
const tickets: Collection<typeof Ticket> = new Collection(store, Ticket);
const users = new Collection(store, User), odd = new Collection(store, Odd);
const project = "web", key = { project, number: 1 }, opened = new Date();
const { byStatus, byTag, byAssignee } = tickets.indexes;
`;

const ACCEPTED = [
  "tickets.insert({ ...key, title: '', opened, tags: [] })",
  "tickets.put({ ...ticket, status: undefined, extra: { a: [1, null] } })",
  "tickets.putMany([ticket] satisfies NewRow<typeof Ticket>[])",
  "(await tickets.get(ticket)) satisfies Ticket | undefined",
  "tickets.update(key, { assignee: null, title: undefined })",
  "tickets.update(key, (row) => ({ tags: [...row.tags, 'a'] }))",
  "tickets.where()",
  "(await tickets.where({ project }, { number: { gt: 1 } }).keys().toArray()) satisfies KeyOf<typeof Ticket>[]",
  "(await byStatus.where({ project, status: anyOf('open', 'blocked') }).page({ after: null })).rows satisfies Ticket[]",
  "byStatus.where({ project: anyOf(...['a', 'b']), status: 'open' }, { opened: { lt: opened } })",
  "byTag.where({ tags: 'auth' })",
  "byTag.where({}, { tags: { startsWith: 'a' } })",
  "byAssignee.where({ assignee: 'ann' })",
  "(await users.indexes.byEmail.get({ email: 'a' })) satisfies User | undefined",
  "(await transaction(store, (tx) => users.in(tx).delete({ id: '' }))) satisfies boolean",
  "Ticket.indexes.byStatus.decode(Ticket.key.encode(key)).number satisfies number",
  "Ticket.indexes.byTag.range({ tags: 'a' })",
  "odd.insert({ constructor: '', link: url })",
  "odd.indexes['by day'].where({ 0: opened })",
  "odd.indexes.toString.get({ link: url, constructor: '' })",
];

const REFUSED = [
  "tickets.insert({ ...key, opened, tags: [] })",
  "tickets.insert({ ...key, title: '', opened, tags: [], titel: '' })",
  "tickets.insert({ ...ticket, status: 'lost' })",
  "tickets.insert({ ...ticket, extra: opened })",
  "tickets.get({ project })",
  "tickets.update(key, { titel: '' })",
  "tickets.update(key, { title: null })",
  "tickets.update(key, () => ({ title: 1 }))",
  "tickets.where({ number: 1 })",
  "tickets.indexes.byState",
  "byStatus.where({ status: 'open' })",
  "byStatus.where({ project, title: '' })",
  "byStatus.where({ project, status: anyOf('open', 'lost') })",
  "byStatus.where({ project }, { opened: { lt: opened } })",
  "byStatus.where({}, { project: { gt: anyOf('a') } })",
  "byStatus.get({ project, status: 'open', opened })",
  "byTag.where({ tags: ['auth'] })",
  "odd.update({ constructor: '' }, { old: 1 })",
];

const filesWith = (lines) => ({
  "keys.ts": sourceOf(check(TRACKER)),
  "odd.ts": sourceOf(check(ODD)),
  "link.ts": LINK,
  "use.ts": PRELUDE + lines.join(";\n"),
});

test("right uses compile, and each wrong one is a compile error", () =>
  withFiles(
    filesWith([
      ...ACCEPTED,
      ...REFUSED.flatMap((it) => ["// @ts-expect-error", it]),
    ]),
    async ({ complaints, load }) => {
      assert.equal(complaints("check"), "");
      const { Date } = await load("odd.ts");
      const key = Date.indexes.toString.encode({
        link: new URL("a:B"),
        constructor: "C",
      });
      assert.equal(Date.indexes.toString.decode(key).link.href, "a:b");
    },
  ));

test("the compiler names a wrong field, and a skipped one", () =>
  withFiles(
    filesWith([
      "byStatus.where({ project, status: 'open', opened: 'soon' })",
      "byStatus.where({ project, opened })",
    ]),
    ({ complaints }) => {
      const [, type, gap] = complaints("check").split("[ERROR]");
      assert.match(
        type,
        /^: Type 'string' is not assignable to type 'Date \| AnyOf<Date>'/,
      );
      assert.match(gap, /The field status was skipped/);
    },
  ));
