// Picks the command, runs it, and turns its end into an exit status.

import { didYouMean, nearest } from "../codegen/spec/suggest.ts";
import { quote } from "../codegen/spec/wording.ts";
import { parseArguments, wantsHelp } from "./arguments.ts";
import { type Command, UsageError } from "./command.ts";
import { printFailure } from "./failure.ts";
import { commandHelp, overview, usageOf } from "./help.ts";
import { ClosedPipe, stderr, stdout } from "./output.ts";
import { noteSecrets } from "./secrets.ts";
import { VERSION } from "./version.ts";

function findCommand(commands: readonly Command[], word: string): Command {
  const command = commands.find(({ name }) => name === word);
  if (command) return command;
  const kind = word.startsWith("-") ? "option" : "command";
  const known = [...commands.map(({ name }) => name), "--help", "--version"];
  const advice = didYouMean(nearest(word, known));
  throw new UsageError(`Unknown ${kind} ${quote(word)}${advice}`);
}

async function print(text: string): Promise<number> {
  await stdout.write(text);
  return 0;
}

async function run(
  commands: readonly Command[],
  [first, ...rest]: readonly string[],
): Promise<number> {
  if (first === undefined) {
    await stderr.write(overview(commands));
    return 2;
  }
  if (first === "--version" || first === "-V") {
    return print(`ordkey ${VERSION}\n`);
  }
  if (first === "help" || wantsHelp([first])) {
    const topic = rest.find((word) => !word.startsWith("-"));
    return print(
      topic ? commandHelp(findCommand(commands, topic)) : overview(commands),
    );
  }
  const command = findCommand(commands, first);
  return wantsHelp(rest)
    ? print(commandHelp(command))
    : command.run(parseArguments(rest, command));
}

/** Runs the one of `commands` that `args` name, and gives the exit status. */
export async function dispatch(
  commands: readonly Command[],
  args: readonly string[],
): Promise<number> {
  noteSecrets(args);
  try {
    return await run(commands, args);
  } catch (error) {
    if (error instanceof ClosedPipe) return 0;
    if (!(error instanceof UsageError)) {
      await printFailure(error);
      return 1;
    }
    const command = commands.find(({ name }) => name === args[0]);
    const help = `ordkey ${command ? `${command.name} ` : ""}--help`;
    await stderr.write(
      `${stderr.paint("red", error.message)}\n${usageOf(command)}\n` +
        `Run "${help}" for more.\n`,
    );
    return 2;
  }
}
