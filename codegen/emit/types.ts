// The TypeScript types of a spec's values.

import { StructureKind } from "ts-morph";
import { typeCodec } from "../codecs.ts";
import type {
  Body,
  ConverterRef,
  Entry,
  Member,
  Part,
  Type,
} from "../layout.ts";
import { builtinTypescript } from "./builtins.ts";
import { literal, propertyKey } from "./literals.ts";
import { docs, type Output } from "./output.ts";
import type { Code } from "./writers.ts";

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
  const specifier = output.options.converterSpecifier(module);
  return `${output.namespace(specifier, baseName)}.${name}`;
}

/** Declares the interface of a struct's values, or of a collection's rows. */
export function declareInterface(
  output: Output,
  heading: { name: string; doc: string; isExported: boolean },
  fields: readonly Member[],
): void {
  output.add({
    kind: StructureKind.Interface,
    docs: docs(heading.doc),
    isExported: heading.isExported,
    name: heading.name,
    properties: fields.map(({ name, type, doc }) => ({
      docs: docs(doc),
      name: propertyKey(name),
      type: typescriptOf(output, type),
    })),
  });
}

/** Declares the type of an entry's values. */
export function declareType(
  output: Output,
  { name, id, body, ...entry }: Entry,
  isExported: boolean,
): void {
  const doc = entry.doc?.trim() || `A value of \`${id}\`.`;
  if (body.kind === "struct") {
    return declareInterface(output, { name, doc, isExported }, body.fields);
  }
  output.add({
    kind: StructureKind.TypeAlias,
    docs: docs(
      [doc, ...partDocs(body)].join("\n"),
      // The package exports its built-ins' classes, but not their types.
      output.options.internal && "@internal",
    ),
    isExported,
    name,
    type: aliasedType(output, body),
  });
}

/** Tuples and unions have no place for a part's doc, so it joins the entry's. */
function partDocs(body: Body): string[] {
  const parts: readonly (Part & { name?: string })[] = body.kind === "tuple"
    ? body.parts
    : body.kind === "union"
    ? body.cases
    : [];
  const lines = parts.flatMap(({ name, doc }, index) =>
    doc ? [`- ${literal(name ?? index)}: ${doc.trim()}`] : []
  );
  return lines.length > 0 ? ["", ...lines] : [];
}

function aliasedType(
  output: Output,
  body: Exclude<Body, { kind: "struct" }>,
): Code {
  const typeOf = ({ type }: Part): string => typescriptOf(output, type);
  switch (body.kind) {
    case "tuple":
      return `[${body.parts.map(typeOf).join(", ")}]`;
    case "enum":
      return body.cases.map(({ name }) => literal(name)).join(" | ");
    case "union":
      return body.cases
        .map((it) => `{ case: ${literal(it.name)}; value: ${typeOf(it)} }`)
        .join("\n| ");
    case "type": {
      if (!body.convert) return typeOf(body);
      const converter = converterName(output, body.convert);
      const orNull = typeCodec(body.type).supportsNull ? " | null" : "";
      return `rt.ConvertedValue<typeof ${converter}>${orNull}`;
    }
  }
}
