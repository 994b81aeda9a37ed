import { ByteData } from "../bytes/byte_data.ts";
import { viewAsBytes, wrongType } from "../bytes/checks.ts";

/** What is used of a Node stream, beside its iterator. */
interface NodeReadable extends AsyncIterable<unknown> {
  on?(event: "error", listener: () => void): unknown;
  destroy?(): unknown;
  /** Whether anyone has read from it. Only a Node stream has this. */
  readonly readableDidRead?: boolean;
  readonly readableEnded?: boolean;
}

type Step = { done?: boolean; value?: unknown };

/**
 * The Node streams and iterators that have been taken over. Unlike web streams
 * they have no lock, and two readers would each get a part of the bytes.
 */
const locked: WeakSet<object> = /* @__PURE__ */ new WeakSet();

/**
 * Swallows an outcome that is reported elsewhere, or that nobody waits for any
 * more.
 */
export function ignore(): void {}

/** Checks a chunk that came from a user's stream or subclass. */
export function chunkToBytes(chunk: unknown): Uint8Array {
  const bytes: Uint8Array | undefined = chunk instanceof ByteData
    ? chunk.toByteArray()
    : viewAsBytes(chunk);
  if (!bytes) throw wrongType("read a chunk", "bytes", chunk);
  return bytes;
}

/**
 * A web stream, a Node stream or an async iterable, taken over to be read once.
 */
export class Feed {
  readonly #next: () => Promise<Step>;
  readonly #stop: (reason: unknown) => Promise<unknown>;
  #interrupt: (reason: unknown) => void = ignore;
  #cancelled: { readonly reason: unknown } | undefined;

  private constructor(
    next: () => Promise<Step>,
    stop: (reason: unknown) => Promise<unknown>,
  ) {
    this.#next = next;
    this.#stop = stop;
  }

  /**
   * Takes over a stream without reading from it. Anything else gives undefined.
   */
  static of(input: unknown): Feed | undefined {
    const web: ReadableStream | undefined = input as ReadableStream;
    // Not every browser can iterate over a web stream.
    if (typeof web?.getReader === "function") {
      if (web.locked) throw lockedError();
      const reader: ReadableStreamDefaultReader<unknown> = web.getReader();
      return new Feed(
        (): Promise<Step> => reader.read(),
        (reason: unknown): Promise<void> => reader.cancel(reason),
      );
    }
    const stream: NodeReadable | undefined = input as NodeReadable;
    if (typeof stream?.[Symbol.asyncIterator] !== "function") return undefined;
    // Without a listener, an early error of a Node stream would end the
    // process. The iterator throws it later.
    stream.on?.("error", ignore);
    const iterator: AsyncIterator<unknown> = stream[Symbol.asyncIterator]();
    return new Feed(
      typeof stream.readableDidRead === "boolean"
        ? lockNodeStream(stream, iterator)
        : lockIterator(iterator),
      async (): Promise<void> => {
        stream.destroy?.();
        await iterator.return?.();
      },
    );
  }

  /**
   * Lends the next chunk, or gives undefined at the end. Only one call may be
   * pending.
   */
  async next(): Promise<Uint8Array | undefined> {
    if (this.#cancelled) throw this.#cancelled.reason;
    const step: Step = await new Promise((resolve, reject): void => {
      this.#interrupt = reject;
      Promise.resolve(this.#next()).then(resolve, reject);
    });
    return step.done ? undefined : chunkToBytes(step.value);
  }

  /** Lends the chunks that are not empty, and keeps none of them. */
  async *[Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    for (let chunk: Uint8Array | undefined; (chunk = await this.next());) {
      if (chunk.length > 0) yield chunk;
    }
  }

  /**
   * Stops the stream and fails `next`. It does not wait: the stream
   * may have stalled.
   */
  cancel(reason: unknown): void {
    this.#cancelled ??= { reason };
    this.#interrupt(reason);
    this.#stop(reason).catch(ignore);
  }
}

function lockedError(): TypeError {
  return new TypeError("Cannot read a stream: it is locked to another reader");
}

function lock(source: object): void {
  if (locked.has(source)) throw lockedError();
  locked.add(source);
}

/** Locks a Node stream, and returns the function that reads it. */
function lockNodeStream(
  stream: NodeReadable,
  iterator: AsyncIterator<unknown>,
): () => Promise<Step> {
  lock(stream);
  const { readableDidRead: didRead, readableEnded: hadEnded } = stream;
  let hasBegun: boolean = false;
  return (): Promise<Step> => {
    // Before our first read, a pipe or a "data" listener may drain the stream.
    const wasDrained: boolean = !hasBegun &&
      (didRead ? stream.readableEnded !== hadEnded : stream.readableDidRead!);
    if (wasDrained) {
      throw new TypeError(
        "Cannot read a stream: another reader took its bytes",
      );
    }
    hasBegun = true;
    return iterator.next();
  };
}

/** Locks an iterator, and returns the function that reads it. */
function lockIterator(iterator: AsyncIterator<unknown>): () => Promise<Step> {
  lock(iterator);
  // A hand-written iterable may rewind its one iterator; a generator cannot.
  const mayRewind: boolean = !(Symbol.toStringTag in iterator);
  return async (): Promise<Step> => {
    const step: Step = await iterator.next();
    if (step.done && mayRewind) locked.delete(iterator);
    return step;
  };
}
