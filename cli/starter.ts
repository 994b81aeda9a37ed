// The spec that `ordkey init` writes.

import { parse } from "yaml";

/** The starter as YAML, with a reference to the schema at `schema`. */
export function starterYaml(schema: string): string {
  return `# yaml-language-server: $schema=${schema}

# Each entry's id starts with this URN. Choose your own before you generate.
namespace: urn:example:shop

encodings:
  Status:
    # Cases are numbered from 0 and sort in this order. Add new ones at the end.
    enum: [open, paid, shipped]

  OrderKey:
    doc: A tenant's orders, newest first.
    # Opens every key, so that several kinds of key can share a store.
    prefix: 7
    # Keys sort by these fields, in this order. After a type, "?" allows null,
    # "[]" makes an array, and "desc" reverses the order.
    struct:
      tenant: string
      placed: date desc
      status: Status
      note: string?

# A collection has whole rows, and keeps its indexes in step with them.
collections:
  Customer:
    prefix: 1
    fields:
      id: uint
      email: string
      joined: date
      tags: { type: "string[]", default: [] }
    key: [id]
    indexes:
      newest: [joined desc]
      byEmail: { key: [lower(email)], unique: true }
      byTag: [each(tags)]
`;
}

/** The starter as JSON, which has no place for the comments. */
export function starterJson(schema: string): string {
  const spec = { $schema: schema, ...parse(starterYaml(schema)) };
  return `${JSON.stringify(spec, null, 2)}\n`;
}
