// What `deno task check` consists of.

import fs from "node:fs";
import { join } from "node:path";
import { ROOT } from "../npm/sources.js";

/** A check with a name, made of Deno commands that may run side by side. */
export interface Part {
  readonly name: string;
  /** Each command's arguments to Deno. */
  readonly commands: readonly (readonly string[])[];
  /** Whether `deno task quick` runs it too. */
  readonly isQuick?: boolean;
  /** Whether it installs the npm package. */
  readonly needsPackage?: boolean;
}

const PUBLISHED = ["mod.ts", "src", "codegen", "cli"];

/** A process for each file, as tests change the environment and the folder. */
function testsIn(folder: string): string[][] {
  return fs.readdirSync(join(ROOT, folder), { withFileTypes: true })
    .flatMap((entry) => {
      const path = `${folder}/${entry.name}`;
      if (entry.name === "node_modules") return [];
      if (entry.isDirectory()) return testsIn(path);
      return path.endsWith("_test.ts")
        ? [["test", "-A", "--no-check", path]]
        : [];
    }).sort();
}

const INSTALLS = /^tests\/(docs|package)\//;
/** These start a program or a compiler for each case. */
const PROGRAMS =
  /^tests\/(cli|keys_cli|stores_cli|examples)\/|\/(types|process)_test\.ts$/;

function runs(tests: RegExp, command: readonly string[]): boolean {
  return command.some((word) => tests.test(word));
}

/**
 * The parts, in the order in which they start: first those that fail soonest,
 * then the longest, so that no core is idle at the end. `scratch` is a folder
 * for what they write.
 */
export function allParts(scratch: string): Part[] {
  const denoTests = testsIn("tests").filter((it) => !runs(INSTALLS, it));
  return [
    { name: "format", isQuick: true, commands: [["fmt", "--check"]] },
    { name: "lint", isQuick: true, commands: [["lint"]] },
    {
      name: "types",
      isQuick: true,
      commands: [["check", ...PUBLISHED, "bench", "examples", "tools"]],
    },
    {
      name: "generated",
      isQuick: true,
      commands: [["task", "generate", "--check"]],
    },
    { name: "api", isQuick: true, commands: [["task", "api"]] },
    {
      name: "reference",
      commands: [
        ["task", "reference", join(scratch, "reference")],
        ["test", "-A", "--doc", ...PUBLISHED],
      ],
    },
    { name: "node", commands: [["task", "test:node"]] },
    { name: "docs", needsPackage: true, commands: testsIn("tests/docs") },
    { name: "package", needsPackage: true, commands: testsIn("tests/package") },
    {
      name: "programs",
      commands: denoTests.filter((it) => runs(PROGRAMS, it)),
    },
    {
      name: "deno",
      isQuick: true,
      commands: denoTests.filter((it) => !runs(PROGRAMS, it)),
    },
  ];
}
