import {
  type StatementStructures,
  StructureKind,
  VariableDeclarationKind,
  type VariableDeclarationStructure,
  type VariableStatementStructure,
  type WriterFunction,
} from "ts-morph";
import type { Spec } from "../layout.ts";
import { commentText, stringLiteral } from "./literals.ts";
import type { EmitOptions } from "./options.ts";
import { Scope } from "./scope.ts";
import { type Code, joined } from "./writers.ts";

/** What ts-morph can print at the top level. */
export type Statement = StatementStructures | WriterFunction;

/** A declaration's doc comment; none for a blank text. */
export function docs(text = "", tag?: string): string[] {
  const lines = text.trim().split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => commentText(line.replaceAll("\t", "  ").trimEnd()));
  if (tag) lines.push("", tag);
  return lines[0] === "" ? [] : [lines.join("\n")];
}

/** The same comment as source, for a declaration that is no structure. */
export function docComment(text?: string): string {
  const lines = docs(text)[0]?.split("\n") ?? [];
  if (lines.length < 2) return lines.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${
    lines.map((line) => ` * ${line}`.trimEnd() + "\n").join("")
  } */\n`;
}

/** The statement that declares one constant. */
export function constant(
  declaration: Omit<VariableDeclarationStructure, "kind">,
): VariableStatementStructure {
  return {
    kind: StructureKind.VariableStatement,
    declarationKind: VariableDeclarationKind.Const,
    declarations: [declaration],
  };
}

/** The generated file while it grows. */
export class Output {
  readonly options: EmitOptions;
  /** The names at the top level of the file. */
  readonly scope: Scope;
  readonly imports: StatementStructures[] = [];
  /** The codecs of built-in types. Unlike imports, they cost nothing once compiled. */
  readonly constants: StatementStructures[] = [];
  /** In order: each refers only to those before it. */
  readonly declarations: Statement[] = [];
  /** The expressions for all that `register` adds. */
  readonly encodings: string[] = [];
  /** Whether the package's main entry is needed for more than types. */
  needsCatalog = false;
  readonly #declared = new Map<string, string>();

  constructor(spec: Spec, options: EmitOptions) {
    this.options = options;
    this.scope = new Scope([
      ...spec.entries.flatMap(({ name }) => [name, `${name}Encoding`]),
      ...spec.collections.map(({ name }) => name),
    ]);
  }

  /** Adds a declaration, after a blank line. */
  add(declaration: StatementStructures): void {
    this.declarations.push({
      ...declaration,
      leadingTrivia: (writer) => writer.blankLineIfLastNot(),
    });
  }

  /** Adds a statement of several lines, which as a structure would be indented once too often. */
  addCode(...code: Code[]): void {
    this.declarations.push(
      joined((writer) => writer.blankLineIfLastNot(), ...code),
    );
  }

  /** The identifier that `declare` returns, which runs only once for each `key`. */
  once(key: string, declare: () => string): string {
    let name = this.#declared.get(key);
    if (name === undefined) this.#declared.set(key, name = declare());
    return name;
  }

  /** The identifier for all of `module`, which is imported as something like `name`. */
  namespace(module: string, name: string, suffix = "Module"): string {
    return this.once(`import ${module}`, () => {
      const local = this.scope.claimLike(name, suffix);
      this.imports.push({
        kind: StructureKind.ImportDeclaration,
        namespaceImport: local,
        // ts-morph adds the quotes, and escapes nothing but them.
        moduleSpecifier: stringLiteral(module).slice(1, -1)
          .replaceAll('\\"', '"'),
      });
      return local;
    });
  }

  /** The identifier for `./collections`, which only a file with a collection imports. */
  get collectionsModule(): string {
    return this.namespace("@ordkey/ordkey/collections", "collections", "");
  }

  /** Refers to a global, even if an entry has taken its name. */
  global(name: string): string {
    return this.scope.has(name.split(/\W/)[0]) ? `globalThis.${name}` : name;
  }
}
