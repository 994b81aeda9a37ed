// IP addresses. The value is the text, and the bytes are the address's own.

import { compareBytes } from "../bytes/compare.ts";
import type { Codec } from "../encoding/codec.ts";
import type { Converter } from "../encoding/converter.ts";
import { readRaw } from "../wire/bytes.ts";
import { expected } from "../wire/fault.ts";
import { type Input, readByte, take, unexpectedByte } from "../wire/input.ts";
import { writeRaw } from "../wire/output.ts";
import { Scanner } from "./scanner.ts";

const IPV4 = "an IPv4 address such as 192.0.2.1";
const IPV6 = "an IPv6 address such as 2001:db8::1";

/** A leading zero is refused, because some parsers take it to mean octal. */
const OCTET = /(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?!\d)/y;
const GROUP = /[\da-f]{1,4}/iy;

function scanOctets(scanner: Scanner): number[] {
  return [0, 1, 2, 3].map((index) => {
    if (index > 0) scanner.expect(/\./y);
    return Number(scanner.expect(OCTET)[0]);
  });
}

/** Reads groups joined by single colons, of which the last two may be dotted. */
function scanGroups(scanner: Scanner): number[] {
  const bytes: number[] = [];
  if (!scanner.accept(/(?=[\da-f])/iy)) return bytes;
  do {
    if (scanner.accept(/(?=\d+\.)/y)) {
      return scanner.end([...bytes, ...scanOctets(scanner)]);
    }
    const group = parseInt(scanner.expect(GROUP)[0], 16);
    bytes.push(group >> 8, group & 0xff);
  } while (bytes.length < 16 && scanner.accept(/:(?!:)/y));
  return bytes;
}

function parseIPv4(text: string, wanted = IPV4): Uint8Array {
  const scanner = new Scanner(text, wanted);
  return scanner.end(new Uint8Array(scanOctets(scanner)));
}

function parseIPv6(text: string): Uint8Array {
  const scanner = new Scanner(text, IPV6);
  const head = scanGroups(scanner);
  const hasGap = scanner.accept(/::/y);
  const tail = scanner.end(hasGap ? scanGroups(scanner) : []);
  const size = head.length + tail.length;
  if (hasGap ? size >= 16 : size !== 16) {
    throw expected(IPV6, text, text.length);
  }
  const bytes = new Uint8Array(16);
  bytes.set(head);
  bytes.set(tail, 16 - tail.length);
  return bytes;
}

function parseAddress(text: string): Uint8Array {
  return typeof text === "string" && text.includes(":")
    ? parseIPv6(text)
    : parseIPv4(text, "an IP address such as 192.0.2.1 or 2001:db8::1");
}

/** In IPv6, `::` stands for the first longest run of two or more zero groups. */
function formatAddress(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join(".");
  const groups: string[] = [];
  let gapEnd = 0;
  let gapLength = 0;
  for (let index = 0, zeros = 0; index < 8; index++) {
    const group = bytes[2 * index] << 8 | bytes[2 * index + 1];
    groups.push(group.toString(16));
    zeros = group === 0 ? zeros + 1 : 0;
    if (zeros > gapLength) [gapEnd, gapLength] = [index + 1, zeros];
  }
  if (gapLength < 2) return groups.join(":");
  const head = groups.slice(0, gapEnd - gapLength);
  return `${head.join(":")}::${groups.slice(gapEnd).join(":")}`;
}

function addressConverter(
  parse: (text: string) => Uint8Array,
): Converter<string, Uint8Array> {
  const canonical = (text: string): string => formatAddress(parse(text));
  return {
    valueType: "string",
    toStored: parse,
    fromStored: formatAddress,
    format: canonical,
    parse: canonical,
  };
}

/** Keeps an IPv4 address as its 4 bytes. */
export const ipv4: Converter<string, Uint8Array> =
  /* @__PURE__ */ addressConverter(parseIPv4);

/** Keeps an IPv6 address as its 16 bytes. */
export const ipv6: Converter<string, Uint8Array> =
  /* @__PURE__ */ addressConverter(parseIPv6);

/** Reads the version byte, and returns the size of the address after it. */
function readSize(input: Input): number {
  const version = readByte(input);
  if (version === 4 || version === 6) return version === 4 ? 4 : 16;
  throw unexpectedByte(input, input.at - 1, "the IP version 4 or 6");
}

function canonicalAddress(text: string): string {
  return formatAddress(parseAddress(text));
}

/** The spec type `ip`. */
export const ip: Codec<string> = {
  fingerprint: "ip",
  valueType: "string",
  write(bytes, at, value) {
    const address = parseAddress(value);
    bytes[at] = address.length === 4 ? 4 : 6;
    return writeRaw(bytes, at + 1, address);
  },
  read: (input) => formatAddress(readRaw(input, readSize(input))),
  skip: (input) => take(input, readSize(input)),
  compare(a, b) {
    const x = parseAddress(a);
    const y = parseAddress(b);
    return x.length - y.length || compareBytes(x, y);
  },
  format: canonicalAddress,
  parse: canonicalAddress,
};
