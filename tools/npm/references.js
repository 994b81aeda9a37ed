// @ts-check
// Finds the modules that a source text names, and renames them for Node.

import { ts } from "ts-morph";

/**
 * @typedef {object} Reference
 * @property {string} specifier
 * @property {"static" | "dynamic" | "type" | "url"} kind A `url` is
 *   `new URL("./x.ts", import.meta.url)`, as a worker's entry is written.
 * @property {number} end The offset of the specifier's closing quote.
 */

/**
 * Reads the syntax tree, so an import inside a comment or a string is none.
 *
 * @param {string} text
 * @returns {Reference[]}
 */
export function referencesIn(text) {
  /** @type {Reference[]} */
  const found = [];
  /** @param {ts.Node} node */
  function visit(node) {
    const [kind, name] = referenceAt(node) ?? [];
    if (kind && name && ts.isStringLiteralLike(name)) {
      found.push({ specifier: name.text, kind, end: name.end - 1 });
    }
    ts.forEachChild(node, visit);
  }
  visit(ts.createSourceFile("module.ts", text, ts.ScriptTarget.Latest));
  return found;
}

/**
 * Turns each relative `x.ts` that `text` names into `x.js`. The compiler's own
 * option for this misses URLs, and also renames the users' modules that we load.
 *
 * @param {string} text
 * @param {Reference[]} [references] Those of `text`, if they are at hand.
 * @returns {string}
 */
export function withJsReferences(text, references = referencesIn(text)) {
  for (const { specifier, end } of references) {
    if (isRelative(specifier) && specifier.endsWith(".ts")) {
      text = `${text.slice(0, end - "js".length)}js${text.slice(end)}`;
    }
  }
  return text;
}

/** @type {(specifier: string) => boolean} */
export const isRelative = (specifier) => /^\.\.?\//.test(specifier);

/** @type {(path: string) => string} */
export const toJs = (path) => path.replace(/\.ts$/, ".js");

/**
 * @param {ts.Node} node
 * @returns {[Reference["kind"], ts.Node | undefined] | undefined}
 */
function referenceAt(node) {
  if (ts.isImportDeclaration(node)) {
    const isType = ts.isTypeOnlyImportDeclaration(node.importClause ?? node);
    return [isType ? "type" : "static", node.moduleSpecifier];
  }
  if (ts.isExportDeclaration(node)) {
    return [node.isTypeOnly ? "type" : "static", node.moduleSpecifier];
  }
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) {
    return ["type", node.argument.literal];
  }
  if (ts.isCallExpression(node)) {
    const isImport = node.expression.kind === ts.SyntaxKind.ImportKeyword;
    if (isImport) return ["dynamic", node.arguments[0]];
    if (isImportMeta(node.expression, "resolve")) {
      return ["url", node.arguments[0]];
    }
  }
  if (ts.isNewExpression(node) && isImportMeta(node.arguments?.[1], "url")) {
    return ["url", node.arguments?.[0]];
  }
}

/** @type {(node: ts.Node | undefined, member: string) => boolean} */
const isImportMeta = (node, member) =>
  node !== undefined && ts.isPropertyAccessExpression(node) &&
  ts.isMetaProperty(node.expression) && node.name.text === member;
