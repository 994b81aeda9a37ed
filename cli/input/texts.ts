// Chunks of UTF-8, as checked text.

import {
  UserTextDecoder,
  UserTextError,
} from "../../codegen/spec/user_text.ts";
import { UnreadableLine } from "./line_text.ts";
import { BadLine, breaksIn } from "./rows.ts";

/** Without a mark, the decoder would take a first zero byte for UTF-16. */
const UTF8_MARK: Uint8Array = Uint8Array.of(0xef, 0xbb, 0xbf);

/** The text of `chunks`, up to any bytes that are not UTF-8. No text ends between CR and LF. */
export async function* textsIn(
  chunks: AsyncIterable<Uint8Array>,
): AsyncIterable<string> {
  const decoder: UserTextDecoder = new UserTextDecoder();
  decoder.push(UTF8_MARK);
  let [line, held, isFirst] = [1, "", true];
  try {
    for await (const chunk of chunks) {
      let text: string = held + decoder.push(chunk);
      if (isFirst && text !== "") {
        [text, isFirst] = [text.replace(/^\ufeff+/, ""), false];
      }
      held = text.endsWith("\r") ? "\r" : "";
      if (held) text = text.slice(0, -1);
      line += breaksIn(text);
      yield text;
    }
    yield held + decoder.end();
  } catch (error) {
    if (error instanceof UnreadableLine) throw new BadLine(line, error.message);
    if (!(error instanceof UserTextError)) throw error;
    const before: string = held + error.textBefore;
    yield before;
    throw new BadLine(
      line + breaksIn(before),
      new UnreadableLine(error.message).message,
    );
  }
}
