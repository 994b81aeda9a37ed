import { wrongType } from "../bytes/checks.ts";
import { ignore } from "./feed.ts";
import { builtin, hostProcess } from "./host.ts";

/** A writable stream of Node, such as a file's, a socket or `process.stdout`. */
export interface NodeWritable {
  /** Takes a chunk, and returns false to ask for a pause. */
  write(chunk: Uint8Array): boolean;
  /** Ends the stream. */
  end(): unknown;
}

type Bytes = Uint8Array<ArrayBuffer>;

/** Makes a web stream that takes a chunk only when one is asked for. */
export function toWebStream(
  chunks: AsyncIterator<Bytes>,
): ReadableStream<Bytes> {
  let isPulling: boolean = false;
  return new ReadableStream<Bytes>({
    async pull(
      controller: ReadableStreamDefaultController<Bytes>,
    ): Promise<void> {
      isPulling = true;
      const step: IteratorResult<Bytes> = await chunks.next();
      isPulling = false;
      if (step.done) controller.close();
      else controller.enqueue(step.value);
    },
    async cancel(): Promise<void> {
      const closed: Promise<unknown> | undefined = chunks.return?.();
      // Closing queues up behind a pending pull, which a stalled source may never answer.
      if (isPulling) closed?.catch(ignore);
      else await closed;
    },
  }, { highWaterMark: 0 });
}

/** Writes chunks with back-pressure. If they fail, the target is aborted or destroyed. */
export async function pipe(
  chunks: AsyncIterable<Bytes>,
  target: WritableStream<Bytes> | NodeWritable,
  preventClose: boolean,
): Promise<void> {
  if (typeof (target as WritableStream)?.getWriter === "function") {
    return await pipeToWeb(
      chunks,
      target as WritableStream<Bytes>,
      preventClose,
    );
  }
  if (typeof (target as NodeWritable)?.end !== "function") {
    throw wrongType(
      "write to a stream",
      "a web or Node writable stream",
      target,
    );
  }
  const { pipeline } = await builtin("node:stream/promises");
  const isStandard: boolean = target === hostProcess()!.stdout ||
    target === hostProcess()!.stderr;
  await pipeline(chunks, target as NodeJS.WritableStream, {
    end: !preventClose && !isStandard,
  });
}

async function pipeToWeb(
  chunks: AsyncIterable<Bytes>,
  target: WritableStream<Bytes>,
  preventClose: boolean,
): Promise<void> {
  const writer: WritableStreamDefaultWriter<Bytes> = target.getWriter();
  try {
    for await (const chunk of chunks) await writer.write(chunk);
    if (!preventClose) await writer.close();
  } catch (error) {
    await writer.abort(error).catch(ignore);
    throw error;
  } finally {
    writer.releaseLock();
  }
}
