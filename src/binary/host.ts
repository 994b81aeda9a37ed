/** What is used of the `process` of Deno and Node. */
interface Process {
  readonly versions?: { readonly node?: string };
  readonly platform: string;
  readonly stdout: unknown;
  readonly stderr: unknown;
  getBuiltinModule?(name: string): unknown;
  on(event: "exit", listener: () => void): unknown;
}

interface Builtins {
  "node:fs": typeof import("node:fs");
  "node:fs/promises": typeof import("node:fs/promises");
  "node:os": typeof import("node:os");
  "node:path": typeof import("node:path");
  "node:stream": typeof import("node:stream");
  "node:url": typeof import("node:url");
}

/** Even a repeated `import()` costs more than reading a small block. */
const loaded: Partial<Builtins> = {};

/** The file system's functions. */
export type FileSystem = Builtins["node:fs/promises"];

/** An open file. */
export type FileHandle = Awaited<ReturnType<FileSystem["open"]>>;

/**
 * Returns `process`, or undefined in a browser, even one where a bundler left a
 * stand-in.
 */
export function hostProcess(): Process | undefined {
  const process: Process | undefined =
    (globalThis as { process?: Process }).process;
  return process?.versions?.node ? process : undefined;
}

/**
 * Loads a built-in module. Its name is a variable, so bundlers for browsers
 * leave it alone.
 */
export async function builtin<Name extends keyof Builtins>(
  name: Name,
): Promise<Builtins[Name]> {
  const process: Process | undefined = hostProcess();
  if (!process) throw new Error("this runtime has no file system");
  // Jest forbids `import()`, which only Node before 20.16 needs.
  return loaded[name] ??= process.getBuiltinModule?.(name) as Builtins[Name] ??
    await import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}

/**
 * Runs calls of the file system. An error of theirs gains the action, and keeps
 * its `code`.
 */
export async function attempt<T>(
  action: string,
  calls: (fs: FileSystem) => Promise<T>,
): Promise<T> {
  try {
    return await calls(await builtin("node:fs/promises"));
  } catch (cause) {
    const { message, code } = cause as Error & { code?: string };
    const error: Error = new Error(`Cannot ${action}: ${message}`, { cause });
    throw code === undefined ? error : Object.assign(error, { code });
  }
}

/** Fills `buffer` from a position of a file, which must not end sooner. */
export async function readFully(
  file: FileHandle,
  buffer: Uint8Array,
  position: number,
): Promise<void> {
  for (let done: number = 0; done < buffer.length;) {
    const { bytesRead } = await file.read(
      buffer,
      done,
      buffer.length - done,
      position + done,
    );
    if (bytesRead === 0) {
      const end: number = position + buffer.length;
      throw new Error(`its size changed, and it ends before offset ${end}`);
    }
    done += bytesRead;
  }
}

/**
 * Writes all of `bytes` at a position of a file. A disk that fills up first
 * takes only a part.
 */
export async function writeFully(
  file: FileHandle,
  bytes: Uint8Array,
  position: number,
): Promise<void> {
  for (let done: number = 0; done < bytes.length;) {
    // One call takes less than 2 GiB.
    const size: number = Math.min(bytes.length - done, 2 ** 30);
    done += (await file.write(bytes, done, size, position + done)).bytesWritten;
  }
}
