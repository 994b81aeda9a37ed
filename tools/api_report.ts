// Describes a package's public API by its declarations, without comments,
// private members or file names: only a change that users can see changes it.

import { posix } from "node:path";
import { Node, Project, SyntaxKind, ts } from "ts-morph";
import { COMPILER_OPTIONS } from "./npm/declarations.js";

const PRINTER = ts.createPrinter({
  removeComments: true,
  newLine: ts.NewLineKind.LineFeed,
});

/**
 * Lists what each entry point exports, then the unexported declarations that
 * those mention. `files` holds the `.d.ts` texts by path, and `entries` the
 * path of each public name.
 */
export function reportApi(
  files: ReadonlyMap<string, string>,
  entries: Readonly<Record<string, string>>,
): string {
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: COMPILER_OPTIONS,
  });
  for (const [path, text] of files) {
    if (path.endsWith(".d.ts")) project.createSourceFile(path, text);
  }

  const exported = new Set<Node>();
  const sections = Object.entries(entries).map(([entry, path]) => {
    const file = project.getSourceFileOrThrow(posix.join("/", path));
    const typeOnly = typeOnlyExports(file);
    const exports = [...file.getExportedDeclarations()].sort(byFirst);
    return section(
      entry,
      exports.map(([name, nodes]) => {
        nodes.forEach((node) => exported.add(node));
        const kind = typeOnly.has(name) ? "export type" : "export";
        return [`// ${kind} ${name}`, ...nodes.map(print)].join("\n");
      }),
    );
  });
  const hidden = [...reachableFrom(exported).difference(exported)].map(print);
  sections.push(section("Mentioned above, but not exported", hidden.sort()));
  return sections.join("\n");
}

function section(title: string, items: string[]): string {
  return `${[`// ===== ${title} =====`, ...items].join("\n\n")}\n`;
}

function byFirst([a]: [string, unknown], [b]: [string, unknown]): number {
  return a < b ? -1 : 1;
}

/** `export type { SomeClass }` gives users less than `export { SomeClass }`. */
function typeOnlyExports(file: Node): Set<string> {
  const names = file.getDescendantsOfKind(SyntaxKind.ExportSpecifier)
    .filter((name) => ts.isTypeOnlyExportDeclaration(name.compilerNode))
    .map((name) => name.getAliasNode()?.getText() ?? name.getName());
  return new Set(names);
}

function reachableFrom(roots: ReadonlySet<Node>): Set<Node> {
  const reached = new Set(roots);
  for (const node of reached) {
    for (const name of node.getDescendantsOfKind(SyntaxKind.Identifier)) {
      for (const declaration of meaningOf(name)) reached.add(declaration);
    }
  }
  return reached;
}

/** The top-level declarations that `name` refers to. */
function meaningOf(name: Node): Node[] {
  const symbol = name.getSymbol();
  const declarations = (symbol?.getAliasedSymbol() ?? symbol)
    ?.getDeclarations() ?? [];
  if (declarations.includes(name.getParentOrThrow())) return [];
  // A type and a constant may share a name.
  const isType = name.getFirstAncestor((node) => !Node.isQualifiedName(node))
    ?.isKind(SyntaxKind.TypeReference);
  return declarations.filter((node) =>
    Node.isSourceFile(statementOf(node).getParent()) &&
    !(isType && Node.isVariableDeclaration(node))
  );
}

function statementOf(node: Node): Node {
  return Node.isVariableDeclaration(node)
    ? node.getVariableStatementOrThrow()
    : node;
}

function print(node: Node): string {
  return PRINTER.printNode(
    ts.EmitHint.Unspecified,
    statementOf(node).compilerNode,
    node.getSourceFile().compilerNode,
  )
    .replace(/^(export )?(declare )?/, "")
    .replace(/^ +(#private|private (?!constructor).*);\n/gm, "")
    .replace(/import\("\.[^"]*"\)\./g, "");
}
