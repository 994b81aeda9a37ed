// Tells a generated file that a formatter has been over from one that is stale.

import { createHash } from "node:crypto";
import { ts } from "ts-morph";

/** Larger files are compared as text, as their syntax trees would fill the heap. */
const MAX_PARSED_SIZE = 4 * 1024 * 1024;

/** Whether two TypeScript texts differ in nothing but what formatters change. */
export function isSameSyntax(a: string, b: string): boolean {
  if (Math.max(a.length, b.length) > MAX_PARSED_SIZE) return a === b;
  const digest = digestOf(a);
  return digest !== undefined && digest === digestOf(b);
}

/** A hash of the tree and the comments' words, unless the text does not parse. */
function digestOf(text: string): string | undefined {
  const file = ts.createSourceFile("keys.ts", text, ts.ScriptTarget.Latest);
  const { parseDiagnostics } = file as { parseDiagnostics?: unknown[] };
  if (parseDiagnostics?.length) return undefined;
  const hash = createHash("sha256");
  // Some tools sort the imports.
  const imports = file.statements.filter(ts.isImportDeclaration);
  hash.update(imports.map(shapeOf).sort().join());
  for (const statement of file.statements) {
    if (!ts.isImportDeclaration(statement)) hash.update(shapeOf(statement));
  }
  return hash.update(commentsOf(file).join("\n")).digest("hex");
}

function shapeOf(node: ts.Node): string {
  if (ts.isParenthesizedExpression(node)) return shapeOf(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return shapeOf(node.type);
  if (ts.isUnionTypeNode(node) && node.types.length === 1) {
    return shapeOf(node.types[0]);
  }
  const children: string[] = [];
  ts.forEachChild(node, (child) => {
    const isKey = (ts.isPropertyAssignment(node) ||
      ts.isPropertySignature(node)) && child === node.name;
    // Quotes around a property's name are a matter of style.
    children.push(isKey ? JSON.stringify(textOf(child)) : shapeOf(child));
  });
  return `${node.kind}${JSON.stringify(textOf(node))}(${children.join()})`;
}

/** What a node says besides its kind and its children. */
function textOf(node: ts.Node): unknown {
  if (ts.isVariableDeclarationList(node)) return node.flags;
  if (ts.isImportClause(node)) return node.phaseModifier ?? "";
  if (ts.isHeritageClause(node)) return node.token;
  const { text, operator } = node as { text?: string; operator?: number };
  return text ?? operator ?? "";
}

/** The comments in order, less their blanks and stars. */
function commentsOf(file: ts.SourceFile): string[] {
  const scanner = ts.createScanner(file.languageVersion, false);
  scanner.setText(file.text);
  const comments: string[] = [];
  for (let kind; (kind = scanner.scan()) !== ts.SyntaxKind.EndOfFileToken;) {
    if (
      kind === ts.SyntaxKind.SingleLineCommentTrivia ||
      kind === ts.SyntaxKind.MultiLineCommentTrivia
    ) {
      comments.push(scanner.getTokenText().replace(/[\s*]+/g, ""));
    }
  }
  // A user may take out the directives, so that their tools do see the file.
  return comments.filter((it) => !/^\/\/?(deno-|biome-|eslint)/.test(it));
}
