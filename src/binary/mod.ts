/**
 * One read-only view over bytes, strings, streams and files: for the values
 * that go with keys, and for inputs too large for memory.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Binary, BinaryBuilder } from "@ordkey/ordkey/binary";
 *
 * // A stream can be read only once; a Binary made from it, again and again.
 * await using body = Binary.from(new Response("hello, world").body!);
 * assert.equal(await body.subrange(7).asString(), "world");
 * assert.equal(await body.length(), 12);
 *
 * const builder = new BinaryBuilder();
 * await builder.append(body.subrange(0, 5));
 * await builder.append(0x21);
 * await using greeting = await builder.build();
 * assert.ok(await greeting.equals(Binary.fromString("hello!")));
 * ```
 *
 * @module
 */

export { Binary } from "./binary.ts";
export { BinaryBuilder } from "./binary_builder.ts";
export { BinaryMap } from "./binary_map.ts";
export type { BinaryInput } from "./input.ts";
export { NewLine } from "./new_line.ts";
export type { StorageOptions } from "./storage_options.ts";
export type { NodeWritable } from "./streams.ts";
