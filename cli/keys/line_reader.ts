// A file or standard input, as texts of whole lines.

import fs from "node:fs";
import process from "node:process";
import { fileError } from "../../codegen/files.ts";
import {
  UserTextDecoder,
  UserTextError,
} from "../../codegen/spec/user_text.ts";

/** In UTF-16 units. A file with no line breaks must not fill the memory. */
const MAX_LINE_LENGTH = 2 ** 24;
const READ_SIZE = 2 ** 16;

/** The line after those that were handed out cannot be read. */
export class UnreadableLine extends Error {
  override readonly name: string = "UnreadableLine";
}

function isStandardInput(file: string | undefined): file is undefined | "-" {
  return file === undefined || file === "-";
}

/** What messages call the input. */
export function inputName(file: string | undefined): string {
  return isStandardInput(file) ? "standard input" : file;
}

async function* readChunks(
  file: string | undefined,
  size: number,
): AsyncIterable<Uint8Array> {
  try {
    const stream: AsyncIterable<Uint8Array> = isStandardInput(file)
      ? process.stdin
      : fs.createReadStream(file, { highWaterMark: Math.max(size, READ_SIZE) });
    for await (const chunk of stream) {
      for (let at: number = 0; at < chunk.length; at += size) {
        yield chunk.subarray(at, at + size);
      }
    }
  } catch (error) {
    throw fileError("read", inputName(file), error);
  }
}

/** Gives all the text there is before it fails. */
async function* decode(
  chunks: AsyncIterable<Uint8Array>,
): AsyncIterable<string> {
  const decoder: UserTextDecoder = new UserTextDecoder();
  try {
    for await (const chunk of chunks) yield decoder.push(chunk);
    yield decoder.end();
  } catch (error) {
    if (!(error instanceof UserTextError)) throw error;
    yield error.textBefore;
    throw new UnreadableLine(error.message);
  }
}

/** Turns CRLF and CR into LF, also where a CRLF is cut in two. */
async function* unifyBreaks(
  texts: AsyncIterable<string>,
): AsyncIterable<string> {
  let isAfterReturn: boolean = false;
  for await (const text of texts) {
    if (text === "") continue;
    const rest: string = isAfterReturn && text[0] === "\n"
      ? text.slice(1)
      : text;
    isAfterReturn = text.endsWith("\r");
    yield rest.includes("\r") ? rest.replace(/\r\n?/g, "\n") : rest;
  }
}

/**
 * Reads whole lines, each ended by LF: in batches of about `size` characters,
 * or without a size, as soon as they arrive.
 */
export async function* readLines(
  file: string | undefined,
  size?: number,
): AsyncIterable<string> {
  const chunks: AsyncIterable<Uint8Array> = readChunks(file, size ?? READ_SIZE);
  let lines: string = "";
  let unfinished: string = "";
  try {
    for await (const text of unifyBreaks(decode(chunks))) {
      const end: number = text.lastIndexOf("\n") + 1;
      const added: number = end > 0 ? text.indexOf("\n") : text.length;
      if (unfinished.length + added > MAX_LINE_LENGTH) {
        throw new UnreadableLine(
          `it is longer than the limit of ${MAX_LINE_LENGTH} characters`,
        );
      }
      if (end > 0) {
        lines += unfinished + text.slice(0, end);
        unfinished = "";
      }
      unfinished += text.slice(end);
      if (lines.length > (size ?? 0) / 2) {
        yield lines;
        lines = "";
      }
    }
  } catch (error) {
    // These lines come first, and so does any fault in them.
    yield lines;
    throw error;
  }
  yield unfinished === "" ? lines : `${lines}${unfinished}\n`;
}
