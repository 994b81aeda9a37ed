import type { Endpoint } from "./endpoint.ts";
import type { FrameLog } from "./frame_log.ts";
import { nextTurn } from "./host.ts";
import { encodeFrame, type Message } from "./protocol.ts";
import { isDetached } from "./realm.ts";

/**
 * Large enough to spread the cost of a frame, and small enough that the
 * receiver can start while the sender is still making calls.
 */
export const MAX_BATCH: number = 256;

/** A thread that computes without yielding still sends this often, in ms. */
const MAX_SILENCE: number = 2;

/**
 * Gathers messages into frames. Unless flushed sooner, a frame leaves at the
 * end of the event loop's turn. Flushing in a microtask instead would keep the
 * replies to two frames from sharing one.
 */
export class Outbox {
  readonly #endpoint: Endpoint;
  readonly #log: FrameLog;
  readonly #limit: number;
  readonly #onRefused: (message: Message, error: unknown) => void;
  #batch: Message[] = [];
  #flushedAt: number = 0;
  #hasTurn: boolean = false;

  constructor(
    endpoint: Endpoint,
    log: FrameLog,
    isBatched: boolean,
    onRefused: (message: Message, error: unknown) => void,
  ) {
    this.#endpoint = endpoint;
    this.#log = log;
    this.#limit = isBatched ? MAX_BATCH : 1;
    this.#onRefused = onRefused;
  }

  /** Adds to the batch. Follow with `flush` or `flushSoon`. */
  add(message: Message): void {
    // A failed post may still detach buffers, so it could not be tried again.
    const goesAlone: boolean = message.parcel.moved !== undefined;
    if (goesAlone) this.flush();
    this.#batch.push(message);
    if (goesAlone || this.#batch.length >= this.#limit) this.flush();
  }

  flushSoon(): void {
    if (this.#batch.length === 0) return;
    if (Date.now() - this.#flushedAt >= MAX_SILENCE) return this.flush();
    if (this.#hasTurn) return;
    this.#hasTurn = true;
    nextTurn(() => {
      this.#hasTurn = false;
      this.flush();
    });
  }

  flush(): void {
    this.#flushedAt = Date.now();
    if (this.#batch.length === 0) return;
    const batch: Message[] = this.#batch;
    this.#batch = [];
    this.#post(batch);
  }

  #post(batch: readonly Message[]): void {
    const { moved } = batch[0].parcel;
    try {
      // Node 20 would deliver such a buffer empty, without an error.
      if (moved?.some(isDetached)) {
        throw new TypeError("a buffer has already been transferred");
      }
      const frame: unknown[] = encodeFrame({
        number: this.#log.sent + 1,
        acknowledged: this.#log.received,
        messages: batch,
      });
      this.#endpoint.post(frame, moved);
      this.#log.add(batch);
    } catch (error) {
      if (batch.length === 1) this.#onRefused(batch[0], error);
      else for (const message of batch) this.#post([message]);
    }
  }
}
