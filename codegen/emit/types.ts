// From type expressions and entries to the codecs that serve them.

import { prefixBytes } from "../../src/encoding/facts.ts";
import { LAST_PLAIN } from "../../src/wire/string.ts";
import { LAST_ASCII } from "../../src/wire/utf8.ts";
import type { Alias, ConverterRef, Entry, Type } from "../layout.ts";
import { entryFacts, hasRange, typeFacts, typeText } from "../layout_facts.ts";
import { convertedParts, storedParts } from "./aliases.ts";
import { arrayParts } from "./arrays.ts";
import { builtinCodecName, builtinTypescript } from "./builtins.ts";
import { enumParts, unionParts } from "./choices.ts";
import {
  type CodecParts,
  declareCodec,
  declarePrefix,
  NO_PREFIX,
  type PrefixSteps,
} from "./codec.ts";
import type { Output } from "./output.ts";
import { hasQuickCalls, quickCalls } from "./quick_calls.ts";
import { type FieldSlot, sequenceParts } from "./sequences.ts";
import { isPlain, type Slot } from "./slot.ts";

const LAST_PLAIN_UNITS = new Map([
  ["string", LAST_PLAIN],
  ["utf8", LAST_ASCII],
]);

/** The TypeScript type of a type expression's values. */
export function typescriptOf(output: Output, type: Type): string {
  if (type.kind === "builtin") return builtinTypescript(output, type);
  if (type.kind === "entry") return type.entry.name;
  const inner = typescriptOf(output, type.inner);
  if (type.kind === "array") {
    return inner.endsWith(" | null") ? `(${inner})[]` : `${inner}[]`;
  }
  return type.kind === "nullable" ? `${inner} | null` : inner;
}

/** The expression for a converter, which is imported if need be. */
export function converterName(
  output: Output,
  { module, name }: ConverterRef,
): string {
  const baseName = module.split("/").pop()!.replace(/\.\w+$/, "");
  return `${
    output.namespace(output.options.converterSpecifier(module), baseName)
  }.${name}`;
}

function valueTypeOf(type: Type): string {
  if (type.kind === "builtin") return type.valueType;
  if (type.kind !== "entry") {
    return valueTypeOf(type.inner) + (type.kind === "array" ? "[]" : "");
  }
  const { body, name } = type.entry;
  return body.kind === "type" && !body.convert ? valueTypeOf(body.type) : name;
}

function slotOf(output: Output, type: Type): Slot {
  const whole = {
    typescript: typescriptOf(output, type),
    facts: typeFacts(type),
  };
  switch (type.kind) {
    case "descending":
      return { ...slotOf(output, type.inner), ...whole, descending: true };
    case "nullable": {
      const inner = slotOf(output, type.inner);
      return {
        ...inner,
        ...whole,
        nullable: { marked: !!inner.facts.hasPrefix0xff },
      };
    }
    case "builtin":
      return {
        ...whole,
        codec: builtinCodecName(output, type),
        descending: false,
        held: type.name === "int53"
          ? {
            hold: output.constant("holdInt53"),
            write: output.constant("writeHeldInt53"),
          }
          : undefined,
        lastPlain: LAST_PLAIN_UNITS.get(type.name),
      };
    case "entry": {
      const { body } = type.entry;
      const codec = entryCodecName(output, type.entry);
      // An alias that adds nothing to its type has the type's fast paths.
      const aliased = body.kind === "type" && slotOf(output, body.type);
      return aliased && aliased.codec === codec
        ? { ...aliased, ...whole }
        : { ...whole, codec, descending: false };
    }
    case "array": {
      const codec = output.once(`array ${typeText(type)}`, () => {
        const element = slotOf(output, type.inner);
        const words = typeText(type).split(":").pop()!.replaceAll("?", "OrNull")
          .replaceAll("[]", "Array");
        const parts = arrayParts(
          element,
          whole.typescript,
          valueTypeOf(type),
          output.scope,
        );
        return declareCodec(
          output,
          output.scope.claimLike(words, "Codec"),
          whole.typescript,
          whole.facts,
          parts,
        );
      });
      return { ...whole, codec, descending: false };
    }
  }
}

function prefixOf(output: Output, { name, prefix }: Entry): PrefixSteps {
  return prefix === undefined
    ? NO_PREFIX
    : declarePrefix(output, name, prefixBytes(prefix));
}

/** The expression for an entry's codec, which is declared if need be. */
export function entryCodecName(output: Output, entry: Entry): string {
  return output.once(`entry ${entry.name}`, () => {
    const { name, body } = entry;
    if (body.kind === "type") return declareAlias(output, entry, body);
    const prefix = prefixOf(output, entry);
    const sequence = (fields: FieldSlot[]): CodecParts => ({
      ...sequenceParts(name, fields, prefix, output.scope),
      ...hasQuickCalls(output, entry) &&
        { quickCalls: quickCalls(output, fields, prefix) },
    });
    const parts = body.kind === "struct"
      ? sequence(
        body.fields.map((field) => [field.name, slotOf(output, field.type)]),
      )
      : body.kind === "tuple"
      ? sequence(
        body.parts.map((part, index) => [index, slotOf(output, part.type)]),
      )
      : body.kind === "enum"
      ? enumParts(output, name, name, body.cases)
      : unionParts(
        output,
        name,
        body.cases.map((each) => [each.name, slotOf(output, each.type)]),
      );
    return declareCodec(
      output,
      output.scope.claimLike(name, "Codec"),
      name,
      entry.facts,
      parts,
      prefix,
    );
  });
}

function declareAlias(output: Output, entry: Entry, alias: Alias): string {
  const { name } = entry;
  const { convert, ...unconverted } = alias;
  const slot = slotOf(output, alias.type);
  const stored = isPlain(slot) && !hasRange(alias) && entry.prefix === undefined
    ? slot.codec
    : declareCodec(
      output,
      output.scope.claimLike(name, convert ? "StoredCodec" : "Codec"),
      convert ? slot.typescript : name,
      entryFacts(unconverted, entry.prefix),
      storedParts(output, alias, slot),
      prefixOf(output, entry),
    );
  if (!convert) return stored;
  const parts = convertedParts(name, stored, converterName(output, convert));
  return declareCodec(
    output,
    output.scope.claimLike(name, "Codec"),
    name,
    entry.facts,
    parts,
  );
}
