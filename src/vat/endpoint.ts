/** One end of the channel between a worker and its parent. */
export interface Endpoint {
  post(data: unknown, moved: object[] | undefined): void;
  /** Ends the worker. Only its parent can. */
  terminate?(): unknown;
  /** Whether the worker holds the process open. Web Workers always do. */
  keepAlive?(isHeld: boolean): void;
}

/** What an endpoint reports. */
export interface Listener {
  onData(data: unknown): void;
  /** A message could not be deserialized. It need not have been ours. */
  onUnreadable(): void;
  /** The other side is gone. */
  onLost(what: string, cause?: unknown): void;
  /** This thread is about to end; its parent may get no event for that. */
  onLeaving(isUnnoticed: boolean): void;
}

/**
 * Starts listening. It is synchronous because Deno may deliver a message
 * between any two microtasks, and by then the endpoint must be known.
 */
export type Attach = (listener: Listener) => Endpoint;

/** The part of a Web Worker, or of its global scope, that we use. */
export interface WebPort {
  postMessage(data: unknown, moved?: object[]): void;
  addEventListener(type: string, listener: (event: WebEvent) => void): void;
}

interface WebEvent {
  readonly data?: unknown;
  readonly message?: string;
  preventDefault(): void;
}

/** The part of a Node worker, or of its `parentPort`, that we use. */
export interface NodePort {
  postMessage(data: unknown, moved?: object[]): void;
  on(type: string, listener: (value: unknown) => void): unknown;
}

/** Reports the messages that reach `port`, and returns its sending end. */
export function listen(port: WebPort | NodePort, listener: Listener): Endpoint {
  const onUnreadable = (): void => listener.onUnreadable();
  if ("on" in port) {
    port.on("message", (data: unknown) => listener.onData(data));
    port.on("messageerror", onUnreadable);
  } else {
    port.addEventListener("message", (event) => listener.onData(event.data));
    port.addEventListener("messageerror", onUnreadable);
  }
  return {
    post: (data: unknown, moved: object[] | undefined): void =>
      moved === undefined
        ? port.postMessage(data)
        : port.postMessage(data, moved),
  };
}
