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
      prefix: {
        description:
          "A constant that opens every key, so that several kinds of key can share a store.",
        anyOf: [ref("uint"), { type: "string", maxLength: MAX_PREFIX_LENGTH }],
      },
      struct: {
        description: "Fields and their types, in the order that keys sort by.",
        ...named(ref("part"), { minLength: 1, not: { const: "__proto__" } }),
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
          { type: "array", minItems: 1, items: { type: TEXT, minLength: 1 } },
          named(ref("uint")),
        ],
      },
      union: {
        description: "Cases and their types, numbered from 0.",
        ...named(ref("part")),
      },
      type: ref("type", "The one type that this entry stores."),
      min: ref("bound", "The least number allowed."),
      max: ref("bound", "The greatest number allowed."),
      convert: {
        description:
          'The module that maps stored values to your own type: "./money.ts" for its default export, or "./money.ts#cents".',
        type: "string",
        pattern: "^[^#]+(#[^#]+)?$",
      },
    },
    additionalProperties: false,
    oneOf: KINDS.map((kind) => ({ required: [kind] })),
    dependencies: { min: ["type"], max: ["type"], convert: ["type"] },
  };
}

/** The schema, as JSON text. */
export function schemaText(): string {
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "ordkey spec",
    description: "Typed binary keys that sort the way their values do.",
    type: "object",
    required: ["namespace", "encodings"],
    properties: {
      $schema: { description: "Where editors find this schema." },
      namespace: urn("The URN that each entry's id starts with.", ""),
      encodings: {
        description: "The entries. A name starts with a capital letter.",
        ...named(ref("entry"), {
          pattern: `^${NAME}$`,
          maxLength: MAX_NAME_LENGTH,
        }),
      },
    },
    additionalProperties: false,
    definitions: {
      entry: entry(),
      part: {
        if: { type: "object" },
        then: {
          type: "object",
          required: ["type"],
          properties: { type: ref("type"), doc: ref("doc") },
          additionalProperties: false,
        },
        else: ref("type"),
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
