// The JSON Schema of spec files, for editors. spec.schema.json is made from it.
// It accepts every valid spec, and catches the faults that show in one place.

import { MAX_VARUINT } from "../../src/wire/varuint.ts";
import { VOCABULARY } from "../vocabulary.ts";
import { KINDS } from "./headings.ts";
import {
  MAX_NAME_LENGTH,
  MAX_PREFIX_LENGTH,
  MAX_URN_LENGTH,
} from "./limits.ts";

const URN = "urn:[a-z0-9][a-z0-9-]{0,30}[a-z0-9]:[\\w.~!$&'()*+,;=:@/%-]+";
// Not every editor knows \p, so anything beyond ASCII counts as a letter.
const NAME = "[^\\x00-@\\[-\\x7f][^\\x00-/:-@\\[-^`{-\\x7f]*";
/** An editor reads `no`, `null` or `007` as other than text; the checker does not. */
const TEXT = ["string", "number", "boolean", "null"];
const PROPERTY = { minLength: 1, not: { const: "__proto__" } };
const MODULE = { type: "string", pattern: "^[^#]+(#[^#]+)?$" };
const EXPORTED = { pattern: `^${NAME}$`, maxLength: MAX_NAME_LENGTH };

function ref(name: string, description?: string): object {
  const target = { $ref: `#/definitions/${name}` };
  return description ? { description, allOf: [target] } : target;
}

function urn(description: string, ending: string): object {
  const pattern = `^${URN}${ending}$`;
  return { description, type: "string", pattern, maxLength: MAX_URN_LENGTH };
}

function named(value: object, names: object = { minLength: 1 }): object {
  return {
    type: "object",
    minProperties: 1,
    propertyNames: names,
    additionalProperties: value,
  };
}

/** A mapping with `key` and perhaps `others`, or the value of `key` alone. */
function shortOrLong(key: string, value: object, others: object): object {
  return {
    if: { type: "object" },
    then: {
      type: "object",
      required: [key],
      properties: { [key]: value, ...others },
      additionalProperties: false,
    },
    else: value,
  };
}

/** A section at the top, which may be empty if the other is not. */
function section(description: string, item: string): object {
  return {
    description: `${description} A name starts with a capital letter.`,
    type: ["object", "null"],
    propertyNames: EXPORTED,
    additionalProperties: ref(item),
  };
}

function typeExpression(): object {
  const name = [...VOCABULARY.names, "bytes\\([1-9][0-9]*\\)", URN, NAME];
  return {
    description:
      'A built-in type or an entry, then any of "?" (nullable) and "[]" (array), then perhaps "asc" or "desc".',
    type: "string",
    pattern: `^\\s*(${
      name.join("|")
    })(\\s*(\\?|\\[\\]))*(\\s*(asc|desc))?\\s*$`,
    examples: [...VOCABULARY.names, "bytes(16)"],
  };
}

function entry(): object {
  return {
    type: "object",
    properties: {
      doc: ref("doc"),
      id: urn(
        "The entry's lasting name. By default, the namespace and the name.",
        "(\\[\\])*",
      ),
      prefix: ref(
        "prefix",
        "A constant that opens every key, so that several kinds of key can share a store.",
      ),
      struct: {
        description: "Fields and their types, in the order that keys sort by.",
        ...named(ref("member"), PROPERTY),
      },
      tuple: {
        description: "Types, in the order that keys sort by.",
        type: "array",
        minItems: 1,
        items: ref("part"),
      },
      enum: {
        description:
          "A list of cases, numbered from 0, or a mapping from each to its number.",
        anyOf: [
          {
            type: "array",
            minItems: 1,
            items: shortOrLong("name", ref("name"), { was: ref("was") }),
          },
          named(shortOrLong("number", ref("uint"), { was: ref("was") })),
        ],
      },
      union: {
        description: "Cases and their types, numbered from 0.",
        ...named(ref("member")),
      },
      type: ref("type", "The one type that this entry stores."),
      min: ref("bound", "The least number allowed."),
      max: ref("bound", "The greatest number allowed."),
      convert: {
        description:
          'The module that maps stored values to your own type: "./money.ts" for its default export, or "./money.ts#cents". After a move, write { module, was }.',
        ...shortOrLong("module", MODULE, { was: MODULE }),
      },
    },
    additionalProperties: false,
    oneOf: KINDS.map((kind) => ({ required: [kind] })),
    dependencies: { min: ["type"], max: ["type"], convert: ["type"] },
  };
}

function collection(): object {
  return {
    type: "object",
    required: ["prefix", "fields", "key"],
    properties: {
      doc: ref("doc"),
      id: urn(
        "The collection's lasting name. By default, the namespace and the name.",
        "",
      ),
      prefix: ref(
        "prefix",
        "The constant under which all its rows and indexes lie.",
      ),
      fields: {
        description:
          "The fields of a row and their types. Add new ones at the end.",
        ...named(ref("field"), PROPERTY),
      },
      key: ref(
        "key",
        'The fields that tell rows apart, each perhaps with "desc".',
      ),
      indexes: {
        description: "Other orders in which to find rows, by name.",
        type: ["object", "null"],
        propertyNames: PROPERTY,
        additionalProperties: ref("index"),
      },
    },
    additionalProperties: false,
  };
}

function field(): object {
  const json = {
    type: "string",
    pattern: "^\\s*json\\s*\\??\\s*$",
    examples: ["json"],
  };
  const type = {
    anyOf: [ref("type"), json],
    not: { type: "string", pattern: "[\\s?\\]]desc\\s*$" },
  };
  return shortOrLong("type", type, {
    doc: ref("doc"),
    was: ref("was"),
    default: {
      description: "The stored value of a row that does not give one.",
    },
    retired: ref(
      "flag",
      "Takes the field out of the row's type, and keeps its place.",
    ),
  });
}

function index(): object {
  const key = ref(
    "key",
    'Fields, each perhaps in "each()" or "lower()" and with "desc".',
  );
  return shortOrLong("key", key, {
    unique: ref(
      "flag",
      "No two rows may share this key, unless it has a null.",
    ),
    sparse: ref("flag", "A row with a null in this key has no entry."),
    doc: ref("doc"),
  });
}

/** The schema, as JSON text. */
export function schemaText(): string {
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "ordkey spec",
    description: "Typed binary keys that sort the way their values do.",
    type: "object",
    required: ["namespace"],
    anyOf: ["collections", "encodings"].map((key) => ({
      required: [key],
      properties: { [key]: { type: "object", minProperties: 1 } },
    })),
    properties: {
      $schema: { description: "Where editors find this schema." },
      namespace: urn("The URN that each entry's id starts with.", ""),
      encodings: section("Keys, and the types that fields share.", "entry"),
      collections: section("Rows, with their keys and indexes.", "collection"),
    },
    additionalProperties: false,
    definitions: {
      entry: entry(),
      collection: collection(),
      part: shortOrLong("type", ref("type"), { doc: ref("doc") }),
      member: shortOrLong("type", ref("type"), {
        doc: ref("doc"),
        was: ref("was"),
      }),
      field: field(),
      index: index(),
      key: { type: "array", minItems: 1, items: ref("name") },
      name: { type: TEXT, minLength: 1 },
      was: ref("name", "The first name that it ever had, if it was renamed."),
      flag: {
        type: ["boolean", "string"],
        pattern: "^([Tt][Rr][Uu][Ee]|[Ff][Aa][Ll][Ss][Ee])$",
      },
      prefix: {
        anyOf: [ref("uint"), { type: "string", maxLength: MAX_PREFIX_LENGTH }],
      },
      type: typeExpression(),
      doc: { description: "Becomes a comment in the code.", type: TEXT },
      uint: {
        type: ["integer", "string"],
        minimum: 0,
        maximum: MAX_VARUINT,
        pattern: "^[-+]?\\.?[0-9]",
      },
      bound: { type: ["number", "string"], pattern: "^[-+]?\\.?[0-9]" },
    },
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}
