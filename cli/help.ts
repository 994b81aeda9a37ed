// The pages of `--help`.

import type { Command, Flag } from "./command.ts";
import { stdout } from "./output.ts";

type Row = readonly [term: string, meaning: string];

const WIDTH = 80;
const HELP: Flag = { name: "help", short: "h", help: "Show this page." };
const VERSION: Flag = {
  name: "version",
  short: "V",
  help: "Show the version.",
};

function wrap(text: string, indent: number): string {
  const line = new RegExp(`(.{1,${WIDTH - indent}}|\\S+)(?: +|$)`, "g");
  return Array.from(text.matchAll(line), (match) => match[1])
    .join(`\n${" ".repeat(indent)}`);
}

function section(title: string, lines: readonly string[]): string {
  return [stdout.paint("bold", `${title}:`), ...lines].join("\n");
}

function table(rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([term]) => term.length));
  return rows.map(([term, meaning]) =>
    `  ${stdout.paint("cyan", term.padEnd(width))}  ${wrap(meaning, width + 4)}`
  );
}

function options(flags: readonly Flag[]): string {
  const rows = flags.map(({ name, short, value, help }): Row => [
    `${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`,
    help,
  ]);
  return section("Options", table(rows));
}

function examples(list: Command["examples"]): string {
  return section(
    "Examples",
    list.flatMap(([purpose, line]) => [
      `  ${stdout.paint("dim", `# ${purpose}`)}`,
      `  ${line}`,
    ]),
  );
}

/** How `command` is called, or `ordkey` if there is none. */
export function usageOf(command?: Command): string {
  return command
    ? `Usage: ordkey ${command.name} ${command.usage} [OPTIONS]`
    : "Usage: ordkey COMMAND [ARGUMENTS]";
}

/** The page of `ordkey --help`. */
export function overview(commands: readonly Command[]): string {
  return [
    "Typed binary keys that sort the way their values do.",
    usageOf(),
    section("Commands", table(commands.map((one) => [one.name, one.summary]))),
    options([HELP, VERSION]),
    examples(commands.map((command) => command.examples[0])),
    'Run "ordkey COMMAND --help" for the options of a command.\n' +
    "Exit status: 0 done, 1 bad input or a failed check, 2 bad usage.\n",
  ].join("\n\n");
}

/** The page of `ordkey COMMAND --help`. */
export function commandHelp(command: Command): string {
  return [
    command.summary,
    usageOf(command),
    ...command.details ? [command.details.join("\n")] : [],
    options([...command.flags, HELP]),
    `${examples(command.examples)}\n`,
  ].join("\n\n");
}
