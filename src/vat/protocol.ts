/**
 * What two threads say to each other.
 *
 * Each side says `READY` when it starts to listen, and again when it first
 * hears that, since the other may have missed it. The parent's says whether to
 * batch. From then on either side may `CALL`, and each call gets one `RETURN`
 * or `THROW` with the same id. A call to a worker runs in its vat; a call from
 * a worker runs in `Vat.main`. A Web Worker that ends itself says `EXIT`,
 * because its parent gets no event for that.
 *
 * Messages travel in frames: one flat array, which clones much faster than an
 * array of objects. It begins with a signature, its own number, and the number
 * of the last frame that its sender received. A side that sees a gap in the
 * numbers says `MISSED`, with the last missing number as the id. `READY`,
 * `EXIT` and `MISSED` go in frames numbered 0, which are not counted.
 *
 * After that header, each message takes these slots:
 *
 * ```text
 * a call:    type, id, stand-ins, operation (if it changed), count, ...arguments
 * any other: type, id, stand-ins, value
 * ```
 */

export const READY = 0;
export const CALL = 1;
export const RETURN = 2;
export const THROW = 3;
export const EXIT = 4;
export const MISSED = 5;

/** What a call asks for. */
export type Operation =
  /** Compile a function and call it. */
  | { readonly kind: "function"; readonly source: string }
  /** Import a module, and list the functions that it exports. */
  | { readonly kind: "load"; readonly module: string }
  /** Call one of those. */
  | { readonly kind: "export"; readonly module: string; readonly name: string }
  /** Do nothing. The answer shows that every earlier call has started. */
  | { readonly kind: "ping" }
  /** Finish the events that the worker sent itself; it is about to be ended. */
  | { readonly kind: "finish" };

/** The objects in a value that stand for something that cannot be cloned. */
export type StandIns = Map<object, "ByteData" | "Error">;

/** Arguments, a result or an error, ready for structured cloning. */
export interface Parcel {
  readonly value: unknown;
  readonly standIns?: StandIns;
  /** The transfer list. It is no part of the frame. */
  readonly moved?: object[];
}

export interface Message {
  readonly type: number;
  readonly id: number;
  readonly operation?: Operation;
  readonly parcel: Parcel;
}

export interface Frame {
  readonly number: number;
  readonly acknowledged: number;
  readonly messages: readonly Message[];
}

/** Opens every frame. Anything else on the port belongs to someone else. */
const SIGNATURE = "ordkey.vat/2";

export function encodeFrame(
  { number, acknowledged, messages }: Frame,
): unknown[] {
  const frame: unknown[] = [SIGNATURE, number, acknowledged];
  let previous: Operation | undefined;
  for (const { type, id, operation, parcel } of messages) {
    frame.push(type, id, parcel.standIns);
    if (type === CALL) {
      const args: unknown[] = parcel.value as unknown[];
      frame.push(operation === previous ? undefined : operation, args.length);
      for (const argument of args) frame.push(argument);
      previous = operation;
    } else {
      frame.push(parcel.value);
    }
  }
  return frame;
}

/** Returns undefined if `data` is not a frame. */
export function decodeFrame(data: unknown): Frame | undefined {
  if (!Array.isArray(data) || data[0] !== SIGNATURE) return undefined;
  const messages: Message[] = [];
  let operation: Operation | undefined;
  for (let at: number = 3; at < data.length;) {
    const type: number = data[at++];
    const id: number = data[at++];
    const standIns: StandIns | undefined = data[at++];
    let value: unknown;
    if (type === CALL) {
      operation = data[at++] ?? operation;
      const count: number = data[at++];
      value = data.slice(at, at += count);
    } else {
      value = data[at++];
    }
    messages.push({ type, id, operation, parcel: { value, standIns } });
  }
  return { number: data[1], acknowledged: data[2], messages };
}
