import type { Facts } from "../../src/encoding/codec.ts";
import { around, block, call, type Code, list, statement } from "./code.ts";
import { byteLiteral, stringLiteral } from "./literals.ts";
import type { Output } from "./output.ts";

/** What a kind of entry puts into its codec. The methods are lists of statements. */
export interface CodecParts {
  /** Properties such as `valueType: "OrderKey"`. */
  readonly traits: readonly Code[];
  readonly write: readonly Code[];
  readonly read: readonly Code[];
  readonly skip: readonly Code[];
  readonly compare: readonly Code[];
  readonly format: readonly Code[];
  readonly parse: readonly Code[];
  /** For structs and tuples. */
  readonly fields?: readonly Code[];
  /** For the flat ones among them. */
  readonly quickCalls?: readonly Code[];
}

/** The statements that deal with an entry's prefix; none if it has no prefix. */
export interface PrefixSteps {
  readonly write: readonly Code[];
  readonly read: readonly Code[];
}

/** The steps for no prefix. */
export const NO_PREFIX: PrefixSteps = { write: [], read: [] };

function byteList(bytes: readonly number[]): Code {
  return list("[", bytes.map(byteLiteral), "]");
}

/** Declares the prefix of the entry `name`. */
export function declarePrefix(
  output: Output,
  name: string,
  bytes: readonly number[],
): PrefixSteps {
  const prefix = output.scope.claimLike(name, "Prefix");
  output.add(statement(`const ${prefix} = `, byteList(bytes)));
  return {
    write: [statement("at = ", call("rt.writePrefix", "bytes", "at", prefix))],
    read: [statement("", call("rt.readPrefix", "input", prefix))],
  };
}

/** Properties for those of `flags` that hold. */
export function flagProperties(
  facts: Facts,
  flags: readonly (keyof Facts)[],
): string[] {
  return flags.filter((flag) => facts[flag]).map((flag) =>
    `${flag}: ${facts[flag]}`
  );
}

/** Declares a codec of the TypeScript type `typescript`, as the constant `name`. */
export function declareCodec(
  output: Output,
  name: string,
  typescript: string,
  facts: Facts,
  parts: CodecParts,
  prefix: PrefixSteps = NO_PREFIX,
): string {
  const members = [
    `fingerprint: ${stringLiteral(facts.fingerprint)}`,
    ...flagProperties(facts, [
      "supportsNull",
      "hasPrefix0x00",
      "hasPrefix0xff",
      "descending",
      "fixedWidth",
    ]),
    ...facts.prefix ? [around("prefix: ", byteList(facts.prefix), "")] : [],
    ...parts.traits,
    block("write(bytes, at, value) {", [...prefix.write, ...parts.write]),
    block("read(input) {", [...prefix.read, ...parts.read]),
    block("skip(input) {", [...prefix.read, ...parts.skip]),
    block("compare(a, b) {", parts.compare),
    block("format(value) {", parts.format),
    block("parse(text) {", parts.parse),
    ...parts.fields ? [block("fields() {", parts.fields)] : [],
    ...parts.quickCalls
      ? [block("quickCalls(plainly, pool) {", parts.quickCalls)]
      : [],
  ];
  const type = parts.fields ? "rt.SequenceCodec" : "rt.Codec";
  output.add(list(`const ${name}: ${type}<${typescript}> = {`, members, "};"));
  return name;
}

/** The statement that returns `code`. */
export function returning(code: Code): Code {
  return statement("return ", code);
}

/** The statement that opens a list's text. */
export const OPEN_LIST = "const list = new rt.ListParser(text);";

/** The statement that returns the text of a list of `items`. */
export function returnListText(items: readonly Code[]): Code {
  return returning(list("rt.formatList([", items, "])"));
}
