// What a collection generates: the type of its rows, and its definition.

import type { PartDescription } from "../../src/collections/schema/model.ts";
import { formatItem } from "../../src/encoding/text/list.ts";
import { typeCodec } from "../codecs.ts";
import { describeCollection } from "../description.ts";
import type {
  CollectionEntry,
  IndexEntry,
  KeyField,
  RowField,
} from "../layout.ts";
import { codecName } from "./entries.ts";
import { commentText, literal, member, propertyKey } from "./literals.ts";
import { docComment, type Output } from "./output.ts";
import { declareInterface } from "./types.ts";
import {
  type Code,
  joined,
  lines,
  object,
  property,
  pureCall,
} from "./writers.ts";

const MAX_SHOWN_DEFAULT = 60;

/** An object literal on one line. Members that are false or absent are left out. */
function inline(members: Record<string, string | boolean | undefined>): string {
  const given = Object.entries(members).filter(([, value]) => value);
  return `{ ${given.map(([name, value]) => `${name}: ${value}`).join(", ")} }`;
}

function partsCode(parts: readonly PartDescription[]): string {
  const each = parts.map((part) =>
    typeof part === "string"
      ? literal(part)
      : inline({ ...part, field: literal(part.field) })
  );
  return `[${each.join(", ")}]`;
}

/** The default's bytes are what counts. Its text is for the reader. */
function defaultCode(field: RowField, hex: string): string {
  const text = formatItem(typeCodec(field.type), field.default!.value);
  const shown = text.length > MAX_SHOWN_DEFAULT
    ? ""
    : ` /* ${commentText(text)} */`;
  return literal(hex) + shown;
}

/** The type that tells the compiler of the key, the defaults and the indexes. */
function shapeCode({ fields, key, indexes }: CollectionEntry): Code {
  const namesOf = (parts: readonly KeyField[]): string =>
    `[${parts.map(({ place }) => literal(fields[place].name)).join(", ")}]`;
  const optional = fields
    .filter((it) =>
      !it.retired && (it.default || typeCodec(it.type).supportsNull)
    )
    .map(({ name }) => literal(name));
  const indexCode = ({ name, doc, key, unique }: IndexEntry): string => {
    const each = key.find((part) => part.each);
    const shape = {
      fields: namesOf(key),
      each: each && literal(fields[each.place].name),
      unique,
    };
    return `${docComment(doc)}${propertyKey(name)}: ${inline(shape)}`;
  };
  return lines(
    "{",
    [
      `key: ${namesOf(key)}`,
      `optional: ${optional.join(" | ") || "never"}`,
      indexes.length > 0
        ? lines("indexes: {", indexes.map(indexCode), ";", "}")
        : "indexes: { [_ in never]: never }",
    ],
    ";",
    "}",
  );
}

function rowCode({ fields }: CollectionEntry): Code {
  const members = fields.map(({ name, retired }, place) =>
    retired ? undefined : `${propertyKey(name)}: values[${place}]`
  );
  return joined("row: (values) => (", object(members), ")");
}

/** Declares a collection after the entries that it uses. */
export function declareCollection(
  output: Output,
  collection: CollectionEntry,
): void {
  const { name, id, prefix } = collection;
  const { fields, key, indexes = [] } = describeCollection(collection);
  const module = output.collectionsModule;
  const fieldsCode = fields.map((field, place) =>
    inline({
      name: literal(field.name),
      type: typeof field.type === "string"
        ? literal(field.type)
        : codecName(output, collection.fields[place].type),
      was: field.was && literal(field.was),
      default: field.default &&
        defaultCode(collection.fields[place], field.default),
      retired: field.retired,
    })
  );
  const indexesCode = indexes.map((index) =>
    inline({ ...index, name: literal(index.name), key: partsCode(index.key) })
  );
  const doc = collection.doc?.trim();
  declareInterface(
    output,
    { name, doc: doc || `A row of \`${id}\`.`, isExported: true },
    collection.fields.filter(({ retired }) => !retired),
  );
  output.addCode(
    docComment(doc || `The collection \`${id}\`.`),
    `export const ${name}: ${module}.CollectionDefinition<${name}, `,
    shapeCode(collection),
    "> = ",
    pureCall(
      `${module}.defineCollection`,
      object([
        property("id", literal(id)),
        property("name", literal(name)),
        property("prefix", literal(prefix)),
        lines("fields: [", fieldsCode, ",", "]"),
        `key: ${partsCode(key)}`,
        indexes.length > 0
          ? lines("indexes: [", indexesCode, ",", "]")
          : undefined,
        rowCode(collection),
      ]),
    ),
    ";",
  );
  output.encodings.push(`${name}.key`);
  for (const index of indexes) {
    output.encodings.push(member(`${name}.indexes`, index.name));
  }
}
