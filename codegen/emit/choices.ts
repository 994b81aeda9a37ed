// The codecs of enums and unions.

import { choiceFacts } from "../../src/encoding/facts.ts";
import type { EnumCase } from "../layout.ts";
import { block, call, type Code, list, object, statement } from "./code.ts";
import {
  type CodecParts,
  declareCodec,
  OPEN_LIST,
  returning,
  returnListText,
} from "./codec.ts";
import { literal } from "./literals.ts";
import type { Output } from "./output.ts";
import { Scope } from "./scope.ts";
import {
  blaming,
  blamingFields,
  compareSlot,
  formatSlot,
  parseSlot,
  readSlot,
  skipSlot,
  type Slot,
  writeSlot,
} from "./slot.ts";

/** The codec of an enum, whose helpers are named after `name`. */
export function enumParts(
  output: Output,
  name: string,
  typescript: string,
  cases: readonly EnumCase[],
): CodecParts {
  const names = output.scope.claimLike(name, "Names");
  const numberOf = output.scope.claimLike(name, "Number");
  output.add(
    list(
      `const ${names} = [`,
      cases.map((each) => literal(each.name)),
      "] as const;",
    ),
  );
  output.add(block(`function ${numberOf}(name: ${typescript}): number {`, [
    block(
      "switch (name) {",
      cases.map((each) =>
        block(`case ${literal(each.name)}:`, [`return ${each.number};`], "")
      ),
    ),
    statement("throw ", call("rt.unknownName", "name", names)),
  ]));
  const readCases = (steps: (each: EnumCase) => Code[]): Code[] => [
    "const start = input.at;",
    "const number = rt.uint.read(input);",
    block(
      "switch (number) {",
      cases.map((each) => block(`case ${each.number}:`, steps(each), "")),
    ),
    "throw rt.unknownNumber(number, start);",
  ];
  return {
    traits: [`valueType: ${literal(name)}`],
    write: [
      returning(call("rt.uint.write", "bytes", "at", `${numberOf}(value)`)),
    ],
    read: readCases((each) => [`return ${literal(each.name)};`]),
    skip: readCases((each) => each === cases.at(-1) ? ["return;"] : []),
    compare: [`return ${numberOf}(a) - ${numberOf}(b);`],
    format: ["return rt.string.format(value);"],
    parse: [returning(call("rt.parseName", "text", names))],
  };
}

/** The codec of the union `name`, after declaring an enum for its `case`. */
export function unionParts(
  output: Output,
  name: string,
  cases: readonly (readonly [name: string, slot: Slot])[],
): CodecParts {
  const tagType = `${name}["case"]`;
  const tag = declareCodec(
    output,
    output.scope.claimLike(name, "CaseCodec"),
    tagType,
    choiceFacts(cases.map(([each], number) => [each, number])),
    enumParts(
      output,
      `${name}Case`,
      tagType,
      cases.map(([name], number) => ({ name, number })),
    ),
  );
  const select = (
    subject: string,
    steps: (slot: Slot, label: string) => Code[],
  ): Code =>
    block(
      `switch (${subject}) {`,
      cases.map(([each, slot]) =>
        block(`case ${literal(each)}: {`, steps(slot, literal(each)))
      ),
    );
  const returnVariant = returning(object(["case: name", "value"]));
  const afterTag = (steps: (slot: Slot) => Code[]): Code[] =>
    blamingFields([["case", [`const name = ${tag}.read(input);`]], ["value", [
      select("name", steps),
    ]]]);
  return {
    traits: [`valueType: ${literal(name)}`],
    write: [
      "rt.checkObject(value);",
      // Read once: were a getter to change its answer, the key would be corrupt.
      "const { case: name, value: item } = value;",
      ...blaming('"case"', [
        statement("at = ", call(`${tag}.write`, "bytes", "at", "name")),
      ]),
      ...blaming('"value"', [
        select("name", (slot) => [
          ...writeSlot(slot, "item", new Scope([], output.scope)),
          "return at;",
        ]),
      ]),
    ],
    read: afterTag((slot) => [...readSlot(slot, "value"), returnVariant]),
    skip: afterTag((slot) => [...skipSlot(slot), "return;"]),
    compare: [
      select("a.case", (slot, label) => [
        `if (b.case !== ${label}) break;`,
        returning(compareSlot(slot, "a.value", "b.value")),
      ]),
      returning(call(`${tag}.compare`, "a.case", "b.case")),
    ],
    format: [
      statement("const name = ", call("rt.formatItem", tag, "value.case")),
      select(
        "value.case",
        (slot) => [returnListText(["name", formatSlot(slot, "value.value")])],
      ),
    ],
    parse: [
      OPEN_LIST,
      statement("const name = ", call("list.next", '"case"', tag)),
      select("name", (slot) => [
        statement("const value = ", parseSlot(slot, '"value"')),
        "list.end();",
        returnVariant,
      ]),
    ],
  };
}
