// The first touch of a new buffer costs more than the copy that fills it, and
// would make the main thread the bottleneck. So buffers go round: to a thread
// with its work, back with the result, and then here.

/** No more are needed at a time, unless threads are very many. */
const MAX_SPARES = 32;
/** Sizes vary a little from batch to batch. */
const HEADROOM = 1.25;

const spares: ArrayBufferLike[] = [];

/** `size` bytes of any content, at the start of a buffer of their own. */
export function borrow(size: number): Uint8Array {
  const spare: ArrayBufferLike | undefined = spares.pop();
  const fits: boolean = spare !== undefined && spare.byteLength >= size;
  const buffer: ArrayBufferLike = fits
    ? spare!
    : new ArrayBuffer(Math.ceil(size * HEADROOM));
  return new Uint8Array(buffer, 0, size);
}

/** Gives up the whole buffer of `bytes`, which nothing may use afterwards. */
export function giveBack(bytes: Uint8Array): void {
  if (spares.length < MAX_SPARES) spares.push(bytes.buffer);
}
