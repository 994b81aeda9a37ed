import type { Endpoint } from "./endpoint.ts";
import { nextTurn } from "./host.ts";
import { type Message, toFrame } from "./protocol.ts";

/** Shares the cost of a frame, yet lets both threads work on one burst. */
export const MAX_BATCH: number = 256;

/** A thread that computes without yielding still sends this often, in ms. */
const MAX_SILENCE: number = 2;

/**
 * Gathers messages into frames. Unless flushed sooner, a frame leaves at the
 * end of the event loop's turn. A microtask would do for one burst, but frames
 * could then only ever split: the answers to two frames never share one.
 */
export class Outbox {
  readonly #endpoint: Endpoint;
  readonly #limit: number;
  readonly #onRefused: (message: Message, error: unknown) => void;
  #batch: Message[] = [];
  #flushedAt: number = 0;
  #hasTurn: boolean = false;

  constructor(
    endpoint: Endpoint,
    isBatched: boolean,
    onRefused: (message: Message, error: unknown) => void,
  ) {
    this.#endpoint = endpoint;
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
    try {
      this.#endpoint.post(toFrame(batch), batch[0].parcel.moved);
    } catch (error) {
      if (batch.length === 1) this.#onRefused(batch[0], error);
      else for (const message of batch) this.#post([message]);
    }
  }
}
