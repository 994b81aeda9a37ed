import { Call } from "./call.ts";
import type { Attach, Endpoint } from "./endpoint.ts";
import { messageOf, VatStoppedError } from "./errors.ts";
import { FrameLog, type MessageId } from "./frame_log.ts";
import type { Runner } from "./mailbox.ts";
import { Outbox } from "./outbox.ts";
import { cloneError, pack } from "./pack.ts";
import { settle } from "./perform.ts";
import {
  CALL,
  decodeFrame,
  encodeFrame,
  EXIT,
  type Frame,
  type Message,
  MISSED,
  type Operation,
  type Parcel,
  READY,
  RETURN,
  THROW,
} from "./protocol.ts";
import { Queue } from "./queue.ts";
import { Slots } from "./slots.ts";
import { unpack } from "./unpack.ts";

const PING: Operation = { kind: "ping" };

export interface LinkOptions {
  readonly attach: Attach | Promise<Attach>;
  readonly side: "parent" | "worker";
  /** The parent decides this for both sides. */
  readonly isBatched?: boolean;
  /** Runs a call from the other thread. */
  readonly serve: (operation: Operation, args: unknown[]) => unknown;
  /** The link opened, closed or received a frame. */
  readonly onChange?: () => void;
}

/** Calls to and from one other thread. Both ends run this same class. */
export class Link implements Runner {
  /** Why the link closed. */
  failure: Error | undefined;
  readonly #options: LinkOptions;
  readonly #connected: Promise<void>;
  #endpoint: Endpoint | undefined;
  /** Present from when the other side listens until the link closes. */
  #outbox: Outbox | undefined;
  #terminated: Promise<void> | undefined;
  readonly #log: FrameLog = new FrameLog();
  readonly #unsent: Queue<Call> = new Queue();
  readonly #sent: Slots<Call> = new Slots();
  /** The call sent last, while it is unanswered. */
  #lastSent: Call | undefined;
  #serving: number = 0;

  constructor(options: LinkOptions) {
    this.#options = options;
    this.#connected = this.#connect().catch((error: unknown) => {
      if (options.side === "worker") throw error;
      this.#lose(`the worker could not start: ${messageOf(error)}`, error);
    });
  }

  get isOpen(): boolean {
    return this.#outbox !== undefined;
  }

  /** How many of our calls are unanswered. */
  get pending(): number {
    return this.#unsent.size + this.#sent.size;
  }

  /** How many of the other thread's calls are unanswered. */
  get serving(): number {
    return this.#serving;
  }

  get endpoint(): Endpoint | undefined {
    return this.#endpoint;
  }

  submit(...calls: Call[]): void {
    for (const call of calls) {
      if (this.failure === undefined) {
        call.pack();
        this.#unsent.push(call);
      } else {
        call.reject(this.failure);
      }
    }
    this.#sendCalls();
  }

  async finish(): Promise<void> {
    if (this.isOpen) {
      const finishing: Call = new Call({ kind: "finish" });
      this.submit(finishing);
      // A worker that dies instead has finished too.
      await finishing.promise.catch(() => {});
    }
    await this.abort(new VatStoppedError("Cannot run an event: the vat ended"));
  }

  abort(reason: Error): Promise<void> {
    this.failure ??= reason;
    this.#outbox = undefined;
    for (const call of [...this.#sent.drain(), ...this.#unsent.drain()]) {
      call.reject(reason);
    }
    this.#terminated ??= this.#connected.then(async () => {
      await this.#endpoint?.terminate?.();
    });
    this.#options.onChange?.();
    return this.#terminated;
  }

  async #connect(): Promise<void> {
    const attach: Attach = await this.#options.attach;
    this.#endpoint = attach({
      onData: (data: unknown) => this.#onFrame(decodeFrame(data)),
      onUnreadable: () => this.#probe(),
      onLost: (what: string, cause?: unknown) => this.#lose(what, cause),
      onLeaving: (isUnnoticed: boolean) => {
        this.#outbox?.flush();
        if (isUnnoticed) this.#announce(EXIT);
      },
    });
    this.#announce(READY);
  }

  #open({ parcel }: Message): void {
    if (this.isOpen) return;
    this.#announce(READY);
    this.#outbox = new Outbox(
      this.#endpoint!,
      this.#log,
      this.#options.isBatched ?? parcel.value as boolean,
      (message: Message, error: unknown) => this.#onUndelivered(message, error),
    );
  }

  /** Sends `READY`, `EXIT` or `MISSED` at once, in a frame of its own. */
  #announce(type: number, id: number = 0): void {
    const parcel: Parcel = { value: this.#options.isBatched };
    const frame: Frame = {
      number: 0,
      acknowledged: this.#log.received,
      messages: [{ type, id, parcel }],
    };
    this.#endpoint!.post(encodeFrame(frame), undefined);
  }

  /** Asks for a reply, whose frame number shows whether a frame was lost. */
  #probe(): void {
    if (this.#outbox === undefined) return;
    this.#send(this.#outbox, Call.background(PING));
    this.#outbox.flush();
  }

  #lose(what: string, cause?: unknown): void {
    if (this.failure !== undefined) return;
    // With no call to reject, the error would go unreported.
    if (cause !== undefined && this.isOpen && this.pending === 0) {
      console.error("Uncaught in an idle vat:", cause);
    }
    const options: ErrorOptions = cause === undefined ? {} : { cause };
    this.abort(new VatStoppedError(`Cannot finish an event: ${what}`, options));
  }

  #sendCalls(): void {
    const outbox: Outbox | undefined = this.#outbox;
    if (outbox === undefined) return;
    const wasIdle: boolean = this.#sent.size === 0;
    for (let call: Call | undefined; (call = this.#unsent.peek());) {
      // A busy thread cannot hear of a cancellation, so such a call stays here
      // until the answer to the call before it, or to a ping, shows it is next.
      if (call.isCancellable && this.#lastSent !== undefined) {
        if (this.#lastSent.job !== PING) {
          this.#send(outbox, Call.background(PING));
        }
        break;
      }
      this.#unsent.shift();
      if (!call.isSettled) this.#send(outbox, call);
    }
    // An idle thread should start at once; a busy one can wait for a batch.
    if (wasIdle && this.#sent.size > 0) outbox.flush();
    else outbox.flushSoon();
  }

  #send(outbox: Outbox, call: Call): void {
    const { operation, parcel } = call.takeRequest();
    const id: number = this.#sent.add(call);
    this.#lastSent = call;
    outbox.add({ type: CALL, id, operation, parcel });
  }

  #onFrame(frame: Frame | undefined): void {
    if (frame === undefined || this.failure !== undefined) return;
    const { number, acknowledged, messages } = frame;
    if (number > this.#log.received + 1) this.#announce(MISSED, number - 1);
    if (number > 0) this.#log.received = number;
    this.#log.acknowledge(acknowledged);
    this.#receive(messages);
  }

  #receive(messages: readonly Message[]): void {
    const hasCalls: boolean = messages.some(({ type }) => type === CALL);
    // Finished replies must not wait for calls that may take long.
    if (hasCalls) this.#outbox?.flush();
    for (const message of messages) {
      if (this.failure !== undefined) return;
      if (message.type === CALL) this.#serve(message);
      else if (message.type === READY) this.#open(message);
      else if (message.type === EXIT) this.#lose("the worker exited");
      else if (message.type === MISSED) this.#onMissed(message.id);
      else this.#settle(message);
    }
    this.#sendCalls();
    // In a microtask, to take along async functions that are already done.
    if (hasCalls) Promise.resolve().then(() => this.#outbox?.flush());
    this.#options.onChange?.();
  }

  #settle({ type, id, parcel }: Message): void {
    const call: Call | undefined = this.#sent.take(id);
    if (call === this.#lastSent) this.#lastSent = undefined;
    try {
      if (type === RETURN) call?.resolve(unpack(parcel));
      else call?.reject(unpack(parcel));
    } catch (cause) {
      call?.reject(cloneError("result", cause));
    }
  }

  #serve({ id, operation, parcel }: Message): void {
    this.#serving++;
    const answer = (type: number, value: unknown): void => {
      this.#serving--;
      this.#reply(type, id, value);
    };
    settle(
      () => this.#options.serve(operation!, unpack(parcel) as unknown[]),
      (value: unknown) => answer(RETURN, value),
      (error: unknown) => answer(THROW, error),
    );
  }

  #reply(type: number, id: number, value: unknown): void {
    let parcel: Parcel;
    try {
      parcel = pack(value, type === RETURN ? "result" : "error");
    } catch (error) {
      return this.#reply(THROW, id, error);
    }
    this.#outbox?.add({ type, id, parcel });
    this.#outbox?.flushSoon();
  }

  #onMissed(lastFrame: number): void {
    const cause: Error = new Error("it could not be deserialized there");
    for (const message of this.#log.takeUpTo(lastFrame)) {
      this.#onUndelivered(message, cause);
    }
  }

  /** Fails the call whose arguments or result the runtime did not deliver. */
  #onUndelivered({ type, id }: MessageId, cause: unknown): void {
    if (type === CALL) {
      const parcel: Parcel = { value: cloneError("arguments", cause) };
      this.#settle({ type: THROW, id, parcel });
      // Sends the calls that waited for this one, once the flush has returned.
      queueMicrotask(() => this.#receive([]));
    } else {
      this.#reply(THROW, id, cloneError("result", cause));
    }
  }
}
