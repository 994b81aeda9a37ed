import process from "node:process";

const { deno, node } = process.versions;

/** The runtime's name and version. */
export const RUNTIME: string = deno ? `Deno ${deno}` : `Node ${node}`;

/** What comes between the runtime's executable and a program. */
export const RUN: readonly string[] = deno ? ["run", "-A", "--quiet"] : [];
