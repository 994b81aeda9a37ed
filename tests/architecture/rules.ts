// The rules of imports. Each takes a list of `{ from, to }`, both paths from the
// root, and gives its complaints.

/** A place may import itself and the rows above it, but not its own row. */
const ORDER = [
  ["src/bytes/"],
  ["src/wire/"],
  ["src/encoding/"],
  ["src/builtins/"],
  ["src/binary/", "src/vat/", "src/stores/"],
  ["src/collections/"],
  ["codegen/"],
  ["cli/"],
  ["mod.ts"],
];

const placeOf = (path) => ORDER.flat().find((place) => path.startsWith(place));
const rowOf = (path) => ORDER.findIndex((row) => row.includes(placeOf(path)));

export function importsOutOfOrder(imports) {
  return imports
    .filter(({ from, to }) =>
      !placeOf(from) || !placeOf(to) ||
      (placeOf(from) !== placeOf(to) && rowOf(to) >= rowOf(from))
    )
    .map(({ from, to }) => `${from} imports ${to}`);
}

/**
 * Within each folder, no cycle may run through its files and subfolders, a
 * subfolder counting as one. That rules out cycles of files too.
 */
export function cycles(imports) {
  const graph = new Map();
  for (const { from, to } of imports) {
    const [source, target] = siblingsHolding(from, to);
    if (!graph.has(source)) graph.set(source, new Map());
    graph.get(source).set(target, `${from} imports ${to}`);
  }

  const found = [];
  const done = new Set();
  function visit(node, trail, steps) {
    if (trail.includes(node)) {
      found.push(steps.slice(trail.indexOf(node)).join(", "));
    } else if (!done.has(node)) {
      for (const [next, step] of graph.get(node) ?? []) {
        visit(next, [...trail, node], [...steps, step]);
      }
      done.add(node);
    }
  }
  for (const node of graph.keys()) visit(node, [], []);
  return found;
}

/** The two entries of the paths' deepest common folder that hold them. */
function siblingsHolding(...paths) {
  const [a, b] = paths.map((path) => path.split("/"));
  const depth = a.findIndex((name, index) => name !== b[index]);
  if (depth < 0) return paths;
  return [a, b].map((names) => names.slice(0, depth + 1).join("/"));
}
