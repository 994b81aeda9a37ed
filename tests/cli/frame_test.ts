import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { parseArguments } from "../../cli/arguments.ts";
import { generateCommand } from "../../cli/generate.ts";
import { initCommand } from "../../cli/init.ts";
import { KEY_COMMANDS } from "../../cli/keys/commands.ts";
import { ORDKEY, ordkey, outcomeOf, startOrdkey } from "../support/cli.ts";
import { CHECKOUT } from "../support/requirements.ts";

const COMMANDS = [initCommand, generateCommand, ...KEY_COMMANDS];

test("--version gives the package's version", async () => {
  const manifest = fs.readFileSync(join(CHECKOUT, "deno.json"), "utf8");
  assert.deepEqual(await ordkey(["--version"]), {
    status: 0,
    stdout: `ordkey ${JSON.parse(manifest).version}\n`,
    stderr: "",
  });
});

test("each command is listed, and has a page with its options and examples", async () => {
  const overview = await ordkey(["--help"]);
  assert.equal(overview.status, 0);
  for (const { name, flags } of COMMANDS) {
    assert.match(overview.stdout, new RegExp(`^  ${name} `, "m"));
    const { status, stdout } = await ordkey([name, "--help"]);
    assert.equal(status, 0);
    assert.match(stdout, new RegExp(`Examples:[^]*ordkey ${name}`));
    for (const flag of flags) assert.ok(stdout.includes(`--${flag.name}`));
  }
  const page = await ordkey(["help", "generate"]);
  assert.match(page.stdout, /Usage: ordkey generate SPEC/);
});

test("bad usage ends in status 2, with the cause and where to read on", async () => {
  for (
    const [args, message] of [
      [[], /^Commands:/m],
      [["genrate"], /^Unknown command "genrate"; did you mean "generate"\?/],
      [["generate"], /^Missing SPEC\nUsage: .*\nRun "ordkey generate --help"/],
      [["generate", "a", "--check", "-w"], /^Cannot use --check with --watch/],
    ]
  ) {
    const { status, stdout, stderr } = await ordkey(args);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
});

test("options are read in their usual spellings", () => {
  const parse = (line) => parseArguments(line.split(" "), generateCommand);
  for (const line of ["a --out b", "--out=b a", "-o b a", "-ob -- a"]) {
    const flags = new Map([["out", ["b"]]]);
    assert.deepEqual(parse(line), { operands: ["a"], flags });
  }
  assert.deepEqual(parse("-- --check").operands, ["--check"]);
  const twice = parse("- --accept-break A --accept-break B");
  assert.deepEqual(twice.flags.get("accept-break"), ["A", "B"]);
  for (
    const [line, message] of [
      ["a b", 'Unexpected argument "b"'],
      ["a --chek", 'Unknown option "--chek"; did you mean "--check"?'],
      ["a --out", "The option --out needs a FILE"],
      ["a --out --check", "The option --out needs a FILE"],
      ["a -o b -o c", "The option --out is given twice"],
      ["a --check=no", "The option --check takes no value"],
    ]
  ) assert.throws(() => parse(line), { name: "UsageError", message });
});

test("a closed pipe ends the command quietly", async () => {
  const child = startOrdkey(["--help"]);
  child.stdout.destroy();
  const { status, stderr } = await outcomeOf(child);
  assert.deepEqual([status, stderr], [0, ""]);
});

const hasScript = process.platform === "linux" &&
  spawnSync("script", ["--version"]).status === 0;

test(
  "colour needs a terminal and no NO_COLOR",
  { skip: !hasScript },
  async () => {
    const line = [...ORDKEY, "--help"].map((word) => `'${word}'`).join(" ");
    const onTerminal = (NO_COLOR) =>
      spawnSync("script", ["-qec", line, "/dev/null"], {
        encoding: "utf8",
        env: { ...process.env, TERM: "xterm", NO_COLOR },
      }).stdout;
    assert.ok(onTerminal("").includes("\x1b[1mCommands:"));
    const piped = await ordkey(["--help"], { env: { NO_COLOR: "" } });
    for (const text of [onTerminal("1"), piped.stdout]) {
      assert.ok(text.includes("Commands:") && !text.includes("\x1b["));
    }
  },
);
