// Lines of UTF-8 as text. A line ends in LF, CRLF or CR.

import {
  UserTextDecoder,
  UserTextError,
} from "../../codegen/spec/user_text.ts";
import { joinLines, LINE_FEED } from "../sort/lines.ts";

const RETURN = 0x0d;
/** Longer strings are large objects to V8, which frees them much later. */
const TEXT_SIZE = 32 * 1024;
const UTF8_MARK: readonly number[] = [0xef, 0xbb, 0xbf];

/** The line after those that were handed out cannot be read. */
export class UnreadableLine extends Error {
  override readonly name: string = "UnreadableLine";

  constructor(reason: string) {
    super(`Cannot read the line: ${reason}`);
  }
}

/** Whether `byte` ends a line. */
export function isBreak(byte: number): boolean {
  return byte === LINE_FEED || byte === RETURN;
}

/** The size of the lines that surely end in `bytes`. A last CR may be half a CRLF. */
export function wholeSize(bytes: Uint8Array): number {
  return bytes.lastIndexOf(LINE_FEED) + 1 ||
    bytes.subarray(0, -1).lastIndexOf(RETURN) + 1;
}

function unifyBreaks(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Gives the lines before any bytes that are not UTF-8, and then fails. */
function* checkedText(lines: Uint8Array): Iterable<string> {
  try {
    const marked: Uint8Array = joinLines([Uint8Array.from(UTF8_MARK), lines]);
    yield unifyBreaks(new UserTextDecoder().end(marked));
  } catch (error) {
    if (!(error instanceof UserTextError)) throw error;
    const text: string = unifyBreaks(error.textBefore);
    yield text.slice(0, text.lastIndexOf("\n") + 1);
    throw new UnreadableLine(error.message);
  }
}

/** Decodes whole lines into texts of whole lines, each ended by LF. */
export function* textsOf(lines: Uint8Array): Iterable<string> {
  const decoder: InstanceType<typeof TextDecoder> = new TextDecoder();
  while (lines.length > 0) {
    const size: number = wholeSize(lines.subarray(0, TEXT_SIZE)) ||
      lines.length;
    const piece: Uint8Array = lines.subarray(0, size);
    const text: string = decoder.decode(piece);
    if (text.includes("\ufffd")) yield* checkedText(piece);
    else yield unifyBreaks(text);
    lines = lines.subarray(size);
  }
}
