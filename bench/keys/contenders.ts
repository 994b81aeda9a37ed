// Each library, used in the fastest way that its documentation offers. Peers
// get their arrays ready-made; only a descending date, which none of them has,
// is converted on the clock.

import { Buffer } from "node:buffer";
import bytewise from "bytewise";
import * as fdb from "fdb-tuple";
import IndexEncoder from "index-encoder";
import * as ordered from "ordered-binary";
import type { StructEncoding } from "@ordkey/ordkey";
import type { Row, Table } from "./workloads.ts";

/** A library at work on one table. It lacks what it cannot do. */
export interface Contender<Value = unknown> {
  /** Turns a row, or its first fields, into the library's own kind of value. */
  prepare(row: Row): Value;
  encode(value: Value): Uint8Array;
  /** Writes into a buffer that every call uses again. */
  encodeInto?(value: Value): number;
  decode(key: Uint8Array): Value;
  /** Decodes what lies in a larger buffer, if that is the faster way. */
  decodeIn?(buffer: Uint8Array, start: number, end: number): Value;
  compare?(a: Value, b: Value): number;
  /** The bounds of all keys that begin with `leading`. */
  range(leading: Value): unknown;
  /** The operations to time; by default, all that it has. */
  readonly operations?: readonly string[];
}

const TARGET = new Uint8Array(4096);
/** ordered-binary writes long strings faster to a `Buffer`. */
const BUFFER_TARGET = Buffer.alloc(4096);

function ordkey(encoding: StructEncoding<Row>): Contender<Row> {
  return {
    prepare: (row) => row,
    encode: (row) => encoding.encode(row),
    encodeInto: (row) => encoding.encodeInto(row, TARGET, 0),
    decode: (key) => encoding.decode(key),
    decodeIn: (buffer, start, end) => encoding.decode(buffer, start, end),
    compare: encoding.compare,
    range: (leading) => encoding.range(leading),
  };
}

// deno-lint-ignore no-explicit-any -- the peers' values are untyped
type Parts = any[];

const POOL_SIZE = 8192;
let pool = Buffer.allocUnsafeSlow(POOL_SIZE);
let poolMemory = pool.buffer;
let used = 0;

/** Views of an 8 KiB pool make ordered-binary faster than its `toBufferKey`. */
function orderedKey(parts: Parts): Uint8Array {
  if (used > POOL_SIZE - 512) {
    pool = Buffer.allocUnsafeSlow(POOL_SIZE);
    poolMemory = pool.buffer;
    used = 0;
  }
  const start = used;
  used = ordered.writeKey(parts, pool, start);
  return new Uint8Array(poolMemory, start, used - start);
}

const orderedBinary: Contender<Parts> = {
  prepare: Object.values,
  encode: orderedKey,
  encodeInto: (parts) => ordered.writeKey(parts, BUFFER_TARGET, 0),
  decode: (key) => ordered.readKey(key, 0, key.length) as Parts,
  decodeIn: (buffer, start, end) =>
    ordered.readKey(buffer, start, end) as Parts,
  compare: ordered.compareKeys,
  range: (leading) => ({
    start: orderedKey(leading),
    end: orderedKey([leading[0], ordered.MAXIMUM_KEY]),
  }),
};

/** The call that ordered-binary itself offers for a new key. */
const toBufferKey: Contender<Parts> = {
  ...orderedBinary,
  encode: ordered.toBufferKey,
  operations: ["encode"],
};

const fdbTuple: Contender<Parts> = {
  prepare: Object.values,
  encode: fdb.pack,
  decode: (key) => fdb.unpack(key as Buffer),
  range: fdb.range,
};

const bytewiseArrays: Contender<Parts> = {
  prepare: Object.values,
  encode: (parts) => bytewise.encode(parts),
  decode: (key) => bytewise.decode(key),
  range: (leading) => ({
    gte: bytewise.encode([leading[0], null]),
    lte: bytewise.encode([leading[0], undefined]),
  }),
};

const INDEX_TYPES: Readonly<Record<string, unknown>> = {
  "string": IndexEncoder.STRING,
  "uuid": IndexEncoder.STRING,
  "int": IndexEncoder.INT,
  "int53": IndexEncoder.INT,
  "date desc": IndexEncoder.INT,
};

function indexEncoder({ types }: Table): Contender<Parts> | undefined {
  if (!types.every((type) => type in INDEX_TYPES)) return undefined;
  const encoder = new IndexEncoder(types.map((type) => INDEX_TYPES[type]));
  return {
    prepare: Object.values,
    encode: (parts) => encoder.encode(parts),
    decode: (key) => encoder.decode(key),
    range: (leading) => encoder.encodeRange({ gte: leading, lte: leading }),
  };
}

/** Stores the second part, a date, as its negated time. */
function newestFirst(peer: Contender<Parts>): Contender<Parts> {
  const { encode, encodeInto, decode, decodeIn, compare } = peer;
  const stored = (parts: Parts): Parts => [parts[0], -parts[1].getTime()];
  const restored = (parts: Parts): Parts => {
    parts[1] = new Date(-parts[1]);
    return parts;
  };
  return {
    ...peer,
    encode: (parts) => encode(stored(parts)),
    encodeInto: encodeInto && ((parts) => encodeInto(stored(parts))),
    decode: (key) => restored(decode(key)),
    decodeIn: decodeIn &&
      ((buffer, start, end) => restored(decodeIn(buffer, start, end))),
    compare: compare && ((a, b) => compare(stored(a), stored(b))),
  };
}

function peer(
  { types }: Table,
  contender: Contender<Parts> | undefined,
): Contender | undefined {
  return contender && types[1] === "date desc"
    ? newestFirst(contender)
    : contender;
}

/** Sets each library to work on a table, if it has the table's types. */
export const CONTENDERS: Readonly<
  Record<string, (table: Table) => Contender | undefined>
> = {
  "ordkey": (table) => ordkey(table.generated),
  "ordered-binary": (table) => peer(table, orderedBinary),
  "toBufferKey": (table) => peer(table, toBufferKey),
  "combinators": (table) => ordkey(table.combined),
  "fdb-tuple": (table) => peer(table, fdbTuple),
  "index-encoder": (table) => peer(table, indexEncoder(table)),
  "bytewise": (table) =>
    table.types.includes("long") ? undefined : peer(table, bytewiseArrays),
};
