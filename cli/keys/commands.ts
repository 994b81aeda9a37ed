import type { Command } from "../command.ts";
import { decodeCommand } from "./decode_command.ts";
import { encodeCommand } from "./encode_command.ts";
import { explainCommand } from "./explain_command.ts";

/** The commands that work on keys straight from a spec. */
export const KEY_COMMANDS: readonly Command[] = [
  encodeCommand,
  decodeCommand,
  explainCommand,
];
