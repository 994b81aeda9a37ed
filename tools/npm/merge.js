// @ts-check
// Node takes a millisecond to load a module, however small, and a generated
// file needs some fifty. So the build merges them into one.

import { posix } from "node:path";
import { ts } from "ts-morph";
import { pathOf } from "./sources.js";

const RUNTIME = "src/encoding/runtime.js";
const MERGED = "src/encoding/runtime.merged.js";

/**
 * @typedef {object} Module
 * @property {string} code All but its imports and its exports of imports.
 * @property {string[]} needs The paths of the modules that it loads.
 * @property {string[]} declared Its top-level names.
 * @property {string[]} exported
 */

/**
 * Moves the code of the runtime's modules into one file. Each module stays, to
 * export its names from there, so that every class still exists once.
 *
 * @param {Map<string, string>} files Built files by their paths, changed in place.
 */
export function mergeRuntime(files) {
  if (!files.has(RUNTIME)) return;
  const modules = inOrderOfRunning(files);
  checkNames(modules);
  const parts = [...modules].map(([path, { code }]) => `// ${path}\n${code}`);
  files.set(MERGED, parts.join("\n"));
  for (const [path, { exported }] of modules) {
    const from = `./${posix.relative(posix.dirname(path), MERGED)}`;
    files.set(path, `export { ${exported.join(", ")} } from "${from}";\n`);
  }
}

/** @type {(files: Map<string, string>) => Map<string, Module>} */
function inOrderOfRunning(files) {
  const modules = new Map();
  const seen = new Set();
  /** @param {string} path */
  function visit(path) {
    if (seen.has(path)) return;
    seen.add(path);
    const module = parse(path, files.get(path) ?? refuse(path, "is missing"));
    module.needs.forEach(visit);
    modules.set(path, module);
  }
  visit(RUNTIME);
  return modules;
}

/** @type {(path: string, text: string) => Module} */
function parse(path, text) {
  const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
  /** @type {Module} */
  const module = { code: "", needs: [], declared: [], exported: [] };
  for (const node of source.statements) {
    if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) {
      const names = linkedNames(path, node);
      if (ts.isExportDeclaration(node)) module.exported.push(...names);
      const from = node.moduleSpecifier?.getText().slice(1, -1);
      if (from) module.needs.push(pathOf(from, path));
      continue;
    }
    const names = declaredNames(path, node);
    module.declared.push(...names);
    if (/^export\b/.test(node.getText())) module.exported.push(...names);
    module.code += node.getFullText();
  }
  return module;
}

/** @type {(path: string, node: ts.ImportDeclaration | ts.ExportDeclaration) => string[]} */
function linkedNames(path, node) {
  const list = /^\w+ \{([^}]*)\}/.exec(node.getText())?.[1];
  if (list === undefined || / as /.test(list)) {
    refuse(path, `gives a name of its own in \`${node.getText()}\``);
  }
  return list.match(/[\w$]+/g) ?? [];
}

/** @type {(path: string, node: ts.Statement) => string[]} */
function declaredNames(path, node) {
  const names = ts.isVariableStatement(node)
    ? node.declarationList.declarations.map(({ name }) => name)
    : ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node)
    ? [node.name]
    : [];
  return names.map((name) =>
    name && ts.isIdentifier(name)
      ? name.text
      : refuse(path, "declares something at the top without a plain name")
  );
}

/**
 * Nothing is renamed, so that stack traces show the names of the source.
 *
 * @param {Map<string, Module>} modules
 */
function checkNames(modules) {
  const owners = new Map();
  for (const [path, { declared }] of modules) {
    for (const name of declared) {
      const owner = owners.get(name);
      if (owner) refuse(path, `declares \`${name}\`, as ${owner} does`);
      owners.set(name, path);
    }
  }
}

/** @type {(path: string, problem: string) => never} */
const refuse = (path, problem) => {
  throw new Error(`Cannot merge the runtime: ${path} ${problem}`);
};
