// What a generated file exports: each entry's type, class and constant.

import { StructureKind } from "ts-morph";
import type { Body, Entry, Part } from "../layout.ts";
import { typeFacts } from "../layout_facts.ts";
import {
  around,
  block,
  call,
  type Code,
  fits,
  hanging,
  layOut,
  type Lines,
  list,
  statement,
} from "./code.ts";
import { layoutDoc } from "./layout_doc.ts";
import { literal, propertyKey } from "./literals.ts";
import { commentsBefore, type Output } from "./output.ts";
import { converterName, typescriptOf } from "./types.ts";

function summaryOf(entry: Entry): string {
  return entry.doc?.trim() || `A value of \`${entry.id}\`.`;
}

/** The TypeScript type of an entry's values. */
export function declareType(
  output: Output,
  entry: Entry,
  isExported: boolean,
): void {
  const { name, body } = entry;
  if (body.kind === "struct") {
    const properties = body.fields.map((field) => ({
      name: propertyKey(field.name),
      type: typescriptOf(output, field.type),
      leadingTrivia: commentsBefore(field.doc),
    }));
    const isCertain = fits(`export interface ${name} {`) &&
      properties.every((each) => fits(`${each.name}: ${each.type};`, 1));
    const leadingTrivia = commentsBefore(summaryOf(entry), isCertain);
    output.declarations.push({
      kind: StructureKind.Interface,
      name,
      isExported,
      properties,
      leadingTrivia,
    });
  } else {
    const head = `${isExported ? "export " : ""}type ${name} =`;
    output.add(
      typeAlias(output, head, body),
      [summaryOf(entry), ...partDocs(body)].join("\n"),
      // The package exports its built-ins' classes, but not their types.
      output.options.internal && "@internal",
    );
  }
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

function typeAlias(
  output: Output,
  head: string,
  body: Exclude<Body, { kind: "struct" }>,
): Code {
  const oneOf = (members: readonly string[]): Code =>
    around(
      "",
      members.length === 1 ? `${head} ${members[0]}` : hanging(
        head,
        members.map((each) => `| ${each}`),
        `${head} ${members.join(" | ")}`,
      ),
      ";",
    );
  switch (body.kind) {
    case "tuple":
      return list(
        `${head} [`,
        body.parts.map(({ type }) => typescriptOf(output, type)),
        "];",
      );
    case "enum":
      return oneOf(body.cases.map(({ name }) => literal(name)));
    case "union":
      return oneOf(
        body.cases.map(({ name, type }) =>
          `{ case: ${literal(name)}; value: ${typescriptOf(output, type)} }`
        ),
      );
    case "type": {
      if (!body.convert) return `${head} ${typescriptOf(output, body.type)};`;
      const converter = `typeof ${converterName(output, body.convert)}`;
      if (typeFacts(body.type).supportsNull) {
        return oneOf([`rt.ConvertedValue<${converter}>`, "null"]);
      }
      const flat = `${head} rt.ConvertedValue<${converter}>;`;
      return fits(flat)
        ? flat
        : block(`${head} rt.ConvertedValue<`, [converter], ">;");
    }
  }
}

/** What follows `head` in a class's heading; its type arguments may take lines of their own. */
function baseClass(head: string, { name, body }: Entry): Lines {
  const base = `rt.${
    body.kind === "struct" ? "Struct" : body.kind === "tuple" ? "Tuple" : ""
  }Encoding<`;
  if (body.kind !== "struct" && fits(`${head}${base}${name}> {`)) {
    return layOut(`${base}${name}>`);
  }
  const typeArguments = body.kind === "struct"
    ? [
      `${name},`,
      list("[", body.fields.map((field) => literal(field.name)), "]"),
    ]
    : [name];
  const laidOut = layOut(block(base, typeArguments, ">"));
  laidOut.isCertain &&= fits(head + base);
  return laidOut;
}

/** An entry's class, around the expression `codec`, and its instance. */
export function declareClass(
  output: Output,
  entry: Entry,
  codec: string,
): void {
  const name = `${entry.name}Encoding`;
  const id = output.scope.claimLike(entry.name, "Id");
  output.add(hanging(`const ${id} =`, [`${literal(entry.id)};`]));
  const base = baseClass(`export class ${name} extends `, entry);
  // Messages call a built-in by the end of its id, which is what users write.
  const displayName = output.options.internal ? [] : [literal(entry.name)];
  const body = layOut(
    statement("", call("super", "id", codec, ...displayName)),
    2,
  );
  const summary = entry.doc?.trim() ? `${entry.doc.trim()}\n\n` : "";
  output.declarations.push({
    kind: StructureKind.Class,
    leadingTrivia: commentsBefore(
      summary + layoutDoc(entry),
      base.isCertain && body.isCertain,
    ),
    isExported: true,
    name,
    extends: base.lines.join("\n"),
    ctors: [{
      leadingTrivia: commentsBefore(
        "Makes the encoding under its own id, another, or none.",
      ),
      parameters: [{ name: "id", type: "string | null", initializer: id }],
      statements: body.lines.map((line) => line.slice(4)),
    }],
  });
  output.add(
    hanging(`export const ${entry.name}: ${name} =`, [
      `/* @__PURE__ */ new ${name}();`,
    ]),
    entry.doc?.trim() || `The encoding \`${entry.id}\`.`,
  );
}

/** The function that registers `entries`. */
export function declareRegister(
  output: Output,
  entries: readonly Entry[],
): void {
  const body = layOut(
    block(
      "",
      entries.map(({ name }) => statement("", call("registry.add", name))),
      "",
    ),
  );
  output.declarations.push({
    kind: StructureKind.Function,
    leadingTrivia: commentsBefore(
      "Adds every encoding of this file to `registry`.",
      body.isCertain,
    ),
    isExported: true,
    name: "register",
    parameters: [{ name: "registry", type: "ordkey.EncodingRegistry" }],
    returnType: "void",
    statements: body.lines.slice(1).map((line) => line.slice(2)),
  });
}
