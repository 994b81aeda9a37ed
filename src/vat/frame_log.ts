import type { Message } from "./protocol.ts";
import { Queue } from "./queue.ts";

/** Enough of a message to fail the call that it belongs to. */
export type MessageId = Pick<Message, "type" | "id">;

/**
 * Numbers the frames between two threads, and remembers what each sent frame
 * held until the other thread acknowledges it. A runtime does not say which
 * message it failed to deserialize, but the gap in the numbers does.
 */
export class FrameLog {
  /** The number of the last frame sent. The first is 1. */
  sent: number = 0;
  /** The number of the last frame received. */
  received: number = 0;
  readonly #unacknowledged: Queue<MessageId[]> = new Queue();

  /** Records a frame that was sent. */
  add(messages: readonly Message[]): void {
    this.sent++;
    // The parcels are left out, so that they can be garbage collected.
    this.#unacknowledged.push(messages.map(({ type, id }) => ({ type, id })));
  }

  /** Forgets the sent frames up to `number`. */
  acknowledge(number: number): void {
    while (this.#oldest <= number) this.#unacknowledged.shift();
  }

  /** Forgets the sent frames up to `number`, and returns their messages. */
  takeUpTo(number: number): MessageId[] {
    const frames: MessageId[][] = [];
    while (this.#oldest <= number) frames.push(this.#unacknowledged.shift()!);
    return frames.flat();
  }

  get #oldest(): number {
    return this.sent - this.#unacknowledged.size + 1;
  }
}
