import assert from "node:assert/strict";

export const SPEC = `namespace: urn:example:shop
collections:
  Customer:
    prefix: 1
    fields:
      id: int
      email: string
      city: string?
      tags: { type: "string[]", default: [] }
    key: [id]
    indexes:
      byEmail: { key: [lower(email)], unique: true }
      byTag: [each(tags)]
`;

/** The same with one more index. */
export const NEXT_SPEC = `${SPEC}      byCity: [city, id desc]\n`;

export const CSV = `ID,Email,City,Tags
10,a@example.com,Oslo,"[""vip""]"
9,b@example.com,,
11,c@example.com,Oslo,"[""new"",""vip""]"
`;

export const ROWS = [
  { id: 9, email: "b@example.com", city: null, tags: [] },
  { id: 10, email: "a@example.com", city: "Oslo", tags: ["vip"] },
  { id: 11, email: "c@example.com", city: "Oslo", tags: ["new", "vip"] },
];

/** The output of a run that must succeed. */
export async function outputOf(running) {
  const { status, stdout, stderr } = await running;
  assert.equal(status, 0, stderr);
  return stdout;
}

/** The JSON Lines that a run prints. */
export async function linesOf(running) {
  const text = await outputOf(running);
  return text.split("\n").slice(0, -1).map((line) => JSON.parse(line));
}
