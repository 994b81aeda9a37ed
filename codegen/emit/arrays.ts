import { block, statement } from "./code.ts";
import { type CodecParts, OPEN_LIST } from "./codec.ts";
import { literal } from "./literals.ts";
import { Scope } from "./scope.ts";
import {
  blaming,
  compareSlot,
  formatSlot,
  parseSlot,
  readSlot,
  skipSlot,
  type Slot,
  writeSlot,
} from "./slot.ts";

/** The codec of an array of `element`; `typescript` is the array's own type. */
export function arrayParts(
  element: Slot,
  typescript: string,
  valueType: string,
  scope: Scope,
): CodecParts {
  const marked = !!element.facts.hasPrefix0x00;
  const hasMore = `!rt.readArrayEnd(input, ${marked})`;
  const empty = `const value: ${typescript} = [];`;
  return {
    traits: [`valueType: ${literal(valueType)}`, `element: ${element.codec}`],
    write: [
      "rt.checkArray(value);",
      "let index = 0;",
      ...blaming("index", [
        block("for (; index < value.length; index++) {", [
          "const element = value[index]!;",
          ...marked ? ["bytes[at++] = 0x01;"] : [],
          ...writeSlot(element, "element", new Scope([], scope)),
        ]),
      ]),
      "bytes[at++] = 0x00;",
      "return at;",
    ],
    read: [
      empty,
      ...blaming("value.length", [
        block(`while (${hasMore}) {`, [
          ...readSlot(element, "element"),
          "value.push(element);",
        ]),
      ]),
      "return value;",
    ],
    skip: [
      "let index = 0;",
      ...blaming("index", [
        block(`for (; ${hasMore}; index++) {`, skipSlot(element)),
      ]),
    ],
    compare: [
      block(
        "for (let index = 0; index < a.length && index < b.length; index++) {",
        [
          statement(
            "const order = ",
            compareSlot(element, "a[index]!", "b[index]!"),
          ),
          "if (order !== 0) return order;",
        ],
      ),
      "return a.length - b.length;",
    ],
    format: [
      "const items: string[] = [];",
      block("for (const element of value) {", [
        statement("const item = ", formatSlot(element, "element")),
        "items.push(item);",
      ]),
      "return rt.formatList(items);",
    ],
    parse: [
      OPEN_LIST,
      empty,
      block("while (list.hasNext()) {", [
        statement("const element = ", parseSlot(element, "value.length")),
        "value.push(element);",
      ]),
      "list.end();",
      "return value;",
    ],
  };
}
