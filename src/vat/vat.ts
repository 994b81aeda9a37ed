import {
  checkFunction,
  checkOptions,
  checkWithin,
  wrongType,
} from "../bytes/checks.ts";
import type { Body } from "./function_source.ts";
import { nextTurn } from "./host.ts";
import { activeRunner, LocalRunner } from "./local_runner.ts";
import { checkSignal, Mailbox, type Runner } from "./mailbox.ts";
import { provideModule } from "./perform.ts";
import type { Operation } from "./protocol.ts";

/** A loaded module: each of its functions, giving a promise of its result. */
export type VatModule<Module> = {
  readonly [
    Name in keyof Module as Module[Name] extends (...args: never) => unknown
      ? Exclude<Name, "then">
      : never
  ]: Module[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

/** What makes a call cancellable. */
export interface CallOptions {
  /** Rejects calls with its reason, unless they have already started. */
  readonly signal?: AbortSignal;
}

/**
 * `Symbol.asyncDispose`, if the user's TypeScript libraries declare it.
 *
 * @internal
 */
export type DisposeKey = SymbolConstructor extends
  { asyncDispose: infer Key extends symbol } ? Key : never;

/** A vat can be declared with `await using`, which stops it. */
export interface Vat extends Record<DisposeKey, () => Promise<void>> {}

const mailboxes: WeakMap<Vat, Mailbox> = /* @__PURE__ */ new WeakMap();
const owners: WeakMap<Runner, Vat> = /* @__PURE__ */ new WeakMap();
let threadVat: Vat | undefined;
let mainVat: Vat | undefined;

/**
 * An event loop with its own queue. It starts one event at a time, in the order
 * sent; while one awaits, the next may start.
 *
 * @example
 * ```ts
 * import { aLater, LocalVat, Vat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * const vat = new LocalVat();
 * assert.equal(Vat.current, Vat.main);
 * assert.equal(await aLater(vat, () => Vat.current), vat);
 * ```
 */
export abstract class Vat {
  readonly #mailbox: Mailbox;
  readonly #exportNames: Map<string, string[]> = new Map();

  /** For the vats of this module only. */
  protected constructor(runner: Runner) {
    this.#mailbox = new Mailbox(runner);
    mailboxes.set(this, this.#mailbox);
    owners.set(runner, this);
    // Where the symbol is missing, compilers fall back on the registered one.
    const key: symbol = Reflect.get(Symbol, "asyncDispose") ??
      Symbol.for("Symbol.asyncDispose");
    Object.defineProperty(this, key, { value: () => this.stop() });
  }

  /**
   * The vat that runs this code. Outside any event, and after a plain `await`,
   * that is the thread's own vat: `Vat.main`, or on a worker the worker's.
   */
  static get current(): Vat {
    const runner: Runner | undefined = activeRunner();
    return runner === undefined ? ownVat() : owners.get(runner)!;
  }

  /** The vat of the main thread, which any worker can call into. */
  static get main(): Vat {
    return mainVat ?? ownVat();
  }

  /**
   * Names modules of this thread, so that `load` needs no URL for them. In a
   * bundle, modules have none.
   */
  static provide(modules: Readonly<Record<string, object>>): void {
    for (const [name, exports] of Object.entries(modules)) {
      provideModule(name, exports);
    }
  }

  /** How many of the events sent through this object have not yet settled. */
  get pending(): number {
    return this.#mailbox.pending;
  }

  /**
   * Imports a module on the vat's thread, where it keeps its state. Each call
   * of one of its functions is an event. Loading it again, say with another
   * signal, sends nothing.
   *
   * @param specifier An absolute URL, or a name given to `Vat.provide` there.
   */
  async load<Module = Record<string, (...args: unknown[]) => unknown>>(
    specifier: string | URL,
    options: CallOptions = {},
  ): Promise<VatModule<Module>> {
    if (typeof specifier !== "string" && !(specifier instanceof URL)) {
      throw wrongType("load a module", "a URL or a name", specifier);
    }
    checkOptions("load a module", options);
    const { signal } = options;
    checkSignal(signal);
    const module: string = String(specifier);
    const mailbox: Mailbox = this.#mailbox;
    let names: string[] | undefined = this.#exportNames.get(module);
    if (names === undefined || mailbox.isStopped) {
      const operation: Operation = { kind: "load", module };
      names = await mailbox.send(operation, [], signal) as string[];
      this.#exportNames.set(module, names);
    }
    // With a `then`, the module would pass for a promise.
    const stubs: [string, Body][] = names
      .filter((name: string) => name !== "then")
      .map((name: string) => {
        const operation: Operation = { kind: "export", module, name };
        return [name, (...args) => mailbox.send(operation, args, signal)];
      });
    return Object.freeze(Object.fromEntries(stubs)) as VatModule<Module>;
  }

  /**
   * Resolves once fewer than `limit` events are pending. A producer that awaits
   * it before each call needs memory for only that many.
   */
  async waitForRoom(limit: number = 1000): Promise<void> {
    checkWithin("wait for room", "the limit", limit, 1);
    await this.#mailbox.below(limit);
  }

  /**
   * Refuses new events with `VatStoppedError`, lets the pending ones settle,
   * then ends the vat's threads. While this is `Vat.current`, it does not wait.
   */
  stop(): Promise<void> {
    const stopped: Promise<void> = this.#mailbox.stop();
    return Vat.current === this ? Promise.resolve() : stopped;
  }

  /**
   * Ends the vat now, and rejects what is pending with `VatStoppedError`. Deno
   * cannot interrupt a worker: its thread runs on until its code yields.
   */
  terminate(): Promise<void> {
    return this.#mailbox.terminate();
  }
}

/**
 * Runs `body(...args)` as an event of a vat, given alone or with a signal.
 *
 * For another thread, `body` travels as source text: it can use its arguments
 * and globals, but nothing from its closure, not even an import.
 *
 * @example
 * ```ts
 * import { aLater, WorkerVat } from "@ordkey/ordkey/vat";
 * import assert from "node:assert/strict";
 *
 * await using vat = WorkerVat.start();
 * assert.equal(await aLater(vat, (a: number, b: number) => a * b, 6, 7), 42);
 *
 * const signal = AbortSignal.abort();
 * await assert.rejects(aLater({ vat, signal }, () => 1), { name: "AbortError" });
 * ```
 */
export function aLater<Args extends unknown[], Result>(
  target: Vat | ({ readonly vat: Vat } & CallOptions),
  body: (...args: Args) => Result,
  ...args: Args
): Promise<Awaited<Result>> {
  // Not an async function, which would cost each call two more promises.
  try {
    checkFunction("send an event", body);
    const sent: Promise<unknown> = target instanceof Vat
      ? mailboxOf(target).send(body as Body, args)
      : mailboxOf(target?.vat ?? target).send(
        body as Body,
        args,
        target.signal,
      );
    return sent as Promise<Awaited<Result>>;
  } catch (error) {
    return Promise.reject(error);
  }
}

export function mailboxOf(vat: Vat): Mailbox {
  const mailbox: Mailbox | undefined = mailboxes.get(vat);
  if (mailbox !== undefined) return mailbox;
  throw wrongType("send an event", "a vat", vat);
}

/** On a worker: makes `Vat.main` lead through `parent`. */
export function reachMainThrough(parent: Runner): void {
  mainVat = new ThreadVat(parent);
}

/** The vat of this thread's own event loop. */
export function ownVat(): Vat {
  return threadVat ??= new ThreadVat(new LocalRunner(nextTurn));
}

/** A thread's own loop, which only whoever started the thread may end. */
class ThreadVat extends Vat {
  constructor(runner: Runner) {
    super(runner);
  }

  override stop(): Promise<void> {
    return Promise.reject(
      new TypeError("Cannot stop the vat: it is a thread's own event loop"),
    );
  }

  override terminate(): Promise<void> {
    return this.stop();
  }
}
