/** What differs between Deno, Node and browsers, apart from their workers. */

interface HostGlobals {
  Deno?: { unrefTimer(id: number): void };
  process?: {
    versions?: { node?: string };
    getBuiltinModule?(name: string): unknown;
  };
  navigator?: { hardwareConcurrency?: number };
  setImmediate?: (task: () => void) => unknown;
}

export type Timer = ReturnType<typeof setTimeout>;

const host: HostGlobals = globalThis as unknown as HostGlobals;

const turns: (() => void)[] = [];
let turnChannel: MessageChannel | undefined;

export function isDeno(): boolean {
  return host.Deno !== undefined;
}

/** Whether `node:` modules exist, as they do in Node and Deno. */
export function hasNodeModules(): boolean {
  return host.process?.versions?.node !== undefined;
}

/** An `import()` that bundlers leave alone. */
export function importAtRunTime<Module>(specifier: string): Promise<Module> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ specifier);
}

/** Loads a `node:` module, if possible without `import()`, which Jest forbids. */
export async function loadBuiltin<Module>(name: string): Promise<Module> {
  return host.process?.getBuiltinModule?.(name) as Module | undefined ??
    await importAtRunTime(name);
}

export async function countCores(): Promise<number> {
  const cores: number | undefined = host.navigator?.hardwareConcurrency;
  if (cores !== undefined || !hasNodeModules()) return cores ?? 1;
  const os: { availableParallelism(): number } = await loadBuiltin(
    "node:os",
  );
  return os.availableParallelism();
}

/** Runs `task` in the event loop's next turn, without a timer's delay. */
export function nextTurn(task: () => void): void {
  if (host.setImmediate !== undefined) {
    host.setImmediate(task);
    return;
  }
  // jsdom has neither.
  if (typeof MessageChannel === "undefined") return void setTimeout(task);
  turns.push(task);
  (turnChannel ??= openTurnChannel()).port2.postMessage(undefined);
}

function openTurnChannel(): MessageChannel {
  const channel: MessageChannel = new MessageChannel();
  channel.port1.onmessage = (): void => {
    const task: () => void = turns.shift()!;
    // An open port would keep a Deno that lacks `setImmediate` from exiting.
    if (turns.length === 0 && isDeno()) {
      channel.port1.close();
      turnChannel = undefined;
    }
    task();
  };
  return channel;
}

/** A timeout that does not keep the process alive. */
export function backgroundTimeout(task: () => void, delay: number): Timer {
  const timer: Timer = setTimeout(task, delay);
  const handle: unknown = timer;
  if (typeof handle === "number") host.Deno?.unrefTimer(handle);
  else (handle as { unref(): void }).unref();
  return timer;
}
