import type { StatementStructures } from "ts-morph";
import type { Spec } from "../layout.ts";
import { type Code, layOut } from "./code.ts";
import { docComment, stringLiteral } from "./literals.ts";
import type { EmitOptions } from "./options.ts";
import { Scope } from "./scope.ts";

/** A declaration's doc, after a word to the formatter if its layout is not certain. */
export function commentsBefore(
  doc: string | undefined,
  isCertain = true,
  tag?: string,
): string {
  const lines = [
    ...isCertain ? [] : ["// deno-fmt-ignore"],
    ...docComment(doc, tag),
  ];
  return lines.map((line) => line + "\n").join("");
}

/** The generated file while it grows. */
export class Output {
  readonly options: EmitOptions;
  /** The names at the top level of the file. */
  readonly scope: Scope;
  /** In order: each refers only to those before it. */
  readonly declarations: (StatementStructures | string)[] = [];
  readonly imports: string[] = [];
  /** The constants that stand for the runtime's own codecs and writers. */
  readonly constants: string[] = [];
  /** Whether the package's main entry is needed for more than types. */
  needsCatalog = false;
  readonly #declared = new Map<string, string>();

  constructor(spec: Spec, options: EmitOptions) {
    this.options = options;
    this.scope = new Scope(
      spec.entries.flatMap(({ name }) => [name, `${name}Encoding`]),
    );
  }

  /** Adds a statement at the top level. */
  add(code: Code, doc?: string, tag?: string): void {
    const { lines, isCertain } = layOut(code);
    this.declarations.push(
      commentsBefore(doc, isCertain, tag) + lines.join("\n"),
    );
  }

  /** The identifier that `declare` returns, which runs only once for each `key`. */
  once(key: string, declare: () => string): string {
    let name = this.#declared.get(key);
    if (name === undefined) this.#declared.set(key, name = declare());
    return name;
  }

  /** The identifier for all of `module`, which is imported as something like `name`. */
  namespace(module: string, name: string): string {
    return this.once(`import ${module}`, () => {
      const local = this.scope.claimLike(name, "Module");
      this.imports.push(`import * as ${local} from ${stringLiteral(module)};`);
      return local;
    });
  }

  /** The identifier for the runtime's export `name`, which ends in `suffix`. */
  constant(name: string, suffix = ""): string {
    return this.once(`constant ${name}`, () => {
      const local = this.scope.claimLike(name, suffix);
      this.constants.push(`const ${local} = rt.${name};`);
      return local;
    });
  }

  /** Refers to a global, even if an entry has taken its name. */
  global(name: string): string {
    return this.scope.has(name.split(/\W/)[0]) ? `globalThis.${name}` : name;
  }
}
