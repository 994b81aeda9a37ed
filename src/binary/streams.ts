import { wrongType } from "../bytes/checks.ts";
import { ignore } from "./feed.ts";
import { builtin, hostProcess } from "./host.ts";

/**
 * A writable stream of Node, such as a file's, a socket or `process.stdout`.
 */
export interface NodeWritable {
  /** Takes a chunk, and returns false to ask for a pause. */
  write(chunk: Uint8Array): boolean;
  /** Ends the stream. */
  end(): unknown;
}

type Bytes = Uint8Array<ArrayBuffer>;
type NodeStream = import("node:stream").Writable;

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
      // Closing queues up behind a pending pull, which a stalled source may
      // never answer.
      if (isPulling) closed?.catch(ignore);
      else await closed;
    },
  }, { highWaterMark: 0 });
}

/**
 * Writes chunks with back-pressure. If they fail, the target is aborted or
 * destroyed.
 */
export async function pipe(
  chunks: AsyncIterable<Bytes>,
  target: WritableStream<Bytes> | NodeWritable,
  preventClose: boolean,
): Promise<void> {
  if (typeof (target as WritableStream)?.getWriter === "function") {
    await pipeToWeb(chunks, target as WritableStream<Bytes>, preventClose);
  } else if (typeof (target as NodeWritable)?.end === "function") {
    await pipeToNode(chunks, target as NodeStream, preventClose);
  } else {
    const expected: string = "a web or Node writable stream";
    throw wrongType("write to a stream", expected, target);
  }
}

async function pipeToNode(
  chunks: AsyncIterable<Bytes>,
  target: NodeStream,
  preventClose: boolean,
): Promise<void> {
  if (target.writableEnded) {
    throw new Error("Cannot write to a stream: it has already ended");
  }
  // Without a listener, an error would end the process. It is thrown below.
  target.on("error", ignore);
  const { promises } = await builtin("node:stream");
  const { stdout, stderr } = hostProcess()!;
  const isStandard: boolean = target === stdout || target === stderr;
  try {
    if (!preventClose && !isStandard) await promises.pipeline(chunks, target);
    else for await (const chunk of chunks) await writeToNode(target, chunk);
  } catch (error) {
    if (!isStandard) target.destroy(error as Error);
    throw error;
  }
  target.off("error", ignore);
}

/** `pipeline` would not wait for the last write to a stream that stays open. */
async function writeToNode(target: NodeStream, chunk: Bytes): Promise<void> {
  const { finished } = await builtin("node:stream");
  let stopWatching: () => void = ignore;
  await new Promise<void>((resolve, reject): void => {
    // A write to a stream that is destroyed meanwhile may never be answered.
    stopWatching = finished(target, { readable: false }, (error): void => {
      if (error) reject(error);
    });
    target.write(chunk, (error): void => error ? reject(error) : resolve());
  }).finally((): void => stopWatching());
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
