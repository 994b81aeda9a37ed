// What an entry generates: its type, its codec, its class and its constant.

import { StructureKind } from "ts-morph";
import { baseClassOf } from "../codecs.ts";
import type { Alias, Body, Entry, Member, Type } from "../layout.ts";
import { hasRange, typeText } from "../type_text.ts";
import { builtinCodecName } from "./builtins.ts";
import { fastPaths } from "./fast_paths.ts";
import { layoutDoc } from "./layout_doc.ts";
import { literal, optionalLiteral } from "./literals.ts";
import { constant, docs, type Output } from "./output.ts";
import { converterName, declareType } from "./types.ts";
import {
  type Code,
  members,
  object,
  property,
  PURE,
  pureCall,
} from "./writers.ts";

const SUFFIXES = { nullable: "OrNull", array: "Array", descending: "Desc" };

/** The identifier of a type expression's codec, which is declared if need be. */
export function codecName(output: Output, type: Type): string {
  if (type.kind === "builtin") return builtinCodecName(output, type);
  if (type.kind === "entry") return declareEntry(output, type.entry);
  return output.once(`type ${typeText(type)}`, () => {
    const inner = codecName(output, type.inner);
    const stem = inner.split(".").pop()!.replace(/Codec$/, "");
    const name = output.scope.claim(stem + SUFFIXES[type.kind]);
    const initializer = pureCall(`rt.${type.kind}`, inner);
    const statement = constant({ name, initializer });
    if (isOfEntry(type)) output.add(statement);
    else output.constants.push(statement);
    return name;
  });
}

function isOfEntry(type: Type): boolean {
  return "inner" in type ? isOfEntry(type.inner) : type.kind === "entry";
}

/** Declares an entry after those that it uses, and returns its codec's identifier. */
export function declareEntry(output: Output, entry: Entry): string {
  return output.once(`entry ${entry.name}`, () => {
    const { body } = entry;
    const isPublic = output.options.internal?.isPublic(entry) ?? true;
    const initializer = body.kind === "type"
      ? aliasCodec(output, entry, body)
      : compositeCodec(output, entry, body);
    declareType(output, entry, isPublic);
    // An entry that only names a type has that type's codec.
    let codec = initializer;
    if (typeof codec !== "string") {
      codec = output.scope.claimLike(entry.name, "Codec");
      output.addCode(`const ${codec} = `, initializer, ";");
    }
    if (isPublic) declareClass(output, entry, codec);
    return codec;
  });
}

function compositeCodec(
  output: Output,
  { name, prefix }: Entry,
  body: Exclude<Body, Alias>,
): Code {
  const call = (builder: string, ...rest: (Code | undefined)[]): Code =>
    pureCall(
      `rt.${builder}<${name}>`,
      object([
        property("name", literal(name)),
        property("prefix", optionalLiteral(prefix)),
        ...rest,
      ]),
    );
  const codecOf = ({ type }: Pick<Member, "type">): string =>
    codecName(output, type);
  switch (body.kind) {
    case "struct": {
      const fields = body.fields.map((field) => {
        const codec = codecOf(field);
        return { name: field.name, codec, value: codec };
      });
      const layout = property("fields", members(fields));
      return call("struct", layout, ...fastPaths(fields));
    }
    case "tuple": {
      const codecs = body.parts.map(codecOf);
      const parts = codecs.map((codec, name) => ({ name, codec }));
      return call(
        "tuple",
        `parts: [${codecs.join(", ")}]`,
        ...fastPaths(parts),
      );
    }
    case "enum": {
      const cases = body.cases.map((it) => ({ ...it, value: `${it.number}` }));
      return call("enumeration", property("cases", members(cases)));
    }
    case "union": {
      const cases = body.cases.map((it) => ({ ...it, value: codecOf(it) }));
      return call("union", property("cases", members(cases)));
    }
  }
}

function aliasCodec(output: Output, entry: Entry, alias: Alias): Code {
  const { name, prefix } = entry;
  const { min, max, convert } = alias;
  const type = codecName(output, alias.type);
  const stored = prefix === undefined && !hasRange(alias) ? type : pureCall(
    "rt.alias",
    object([
      property("prefix", optionalLiteral(prefix)),
      property("type", type),
      property("min", optionalLiteral(min)),
      property("max", optionalLiteral(max)),
    ]),
  );
  if (!convert) return stored;
  return pureCall(
    "rt.converted",
    object([
      property("name", literal(name)),
      property("stored", stored),
      property("converter", converterName(output, convert)),
      property("source", literal(`${convert.module}#${convert.name}`)),
    ]),
  );
}

function declareClass(output: Output, entry: Entry, codec: string): void {
  const { name, id, body } = entry;
  const className = `${name}Encoding`;
  const doc = entry.doc?.trim();
  const order = body.kind === "struct"
    ? `, [${body.fields.map((field) => literal(field.name)).join(", ")}]`
    : "";
  // Messages call a built-in by the end of its id, which is what users write.
  const displayName = output.options.internal ? "" : `, ${literal(name)}`;
  output.add({
    kind: StructureKind.Class,
    docs: docs((doc ? `${doc}\n\n` : "") + layoutDoc(entry)),
    isExported: true,
    name: className,
    extends: `rt.${baseClassOf(entry)}<${name}${order}>`,
    ctors: [{
      docs: docs("Makes the encoding under its own id, another, or none."),
      parameters: [
        { name: "id", type: "string | null", initializer: literal(id) },
      ],
      statements: [`super(id, ${codec}${displayName});`],
    }],
  });
  output.add({
    ...constant({
      name,
      type: className,
      initializer: `${PURE} new ${className}()`,
    }),
    docs: docs(doc || `The encoding \`${id}\`.`),
    isExported: true,
  });
  output.encodings.push(name);
}
