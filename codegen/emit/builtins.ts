// How generated code names the built-in types and their codecs.

import type { Builtin } from "../layout.ts";
import { BUILTIN_CLASSES, fixedBytesSize, PRIMITIVES } from "../primitives.ts";
import { call, type Code, list, statement } from "./code.ts";
import { stringLiteral } from "./literals.ts";
import type { Output } from "./output.ts";

const PLAIN_VALUE_TYPE =
  /^(boolean|number|bigint|string|Date|Uint8Array|Temporal\.\w+)$/;

/** The TypeScript type of a built-in's values. */
export function builtinTypescript(
  output: Output,
  { name, valueType, facts }: Builtin,
): string {
  const { internal } = output.options;
  if (
    internal && BUILTIN_CLASSES.has(name) && !internal.codecs.exports.has(name)
  ) {
    // The package's own types must compile where Temporal's are unknown.
    return `${output.namespace(internal.classes, "types")}.${
      BUILTIN_CLASSES.get(name)!.replace(/Encoding$/, "")
    }`;
  }
  if (!internal && !PLAIN_VALUE_TYPE.test(valueType)) {
    return `ordkey.BuiltinValue<${stringLiteral(name)}>`;
  }
  const type = /^[A-Z]/.test(valueType) ? output.global(valueType) : valueType;
  return facts.supportsNull ? `${type} | null` : type;
}

/** The expression for a built-in's codec, which is declared if need be. */
export function builtinCodecName(output: Output, { name }: Builtin): string {
  if (PRIMITIVES.has(name)) return output.constant(name, "Type");
  const codecs = output.options.internal?.codecs;
  if (codecs?.exports.has(name)) {
    return `${output.namespace(codecs.module, "codecs")}.${
      codecs.exports.get(name)
    }`;
  }
  return output.once(`builtin ${name}`, () => {
    const constant = output.scope.claimLike(
      name.split(":").pop()!.replaceAll("[]", "Array"),
      "Codec",
    );
    output.add(
      statement(
        `const ${constant} = /* @__PURE__ */ `,
        makeCodec(output, name),
      ),
    );
    return constant;
  });
}

function makeCodec(output: Output, name: string): Code {
  const size = fixedBytesSize(name);
  if (size) return call("rt.fixedBytes", `${size}`);
  const { internal } = output.options;
  output.needsCatalog = !internal;
  const classes = internal
    ? output.namespace(internal.classes, "types")
    : "ordkey";
  const className = BUILTIN_CLASSES.get(name);
  if (className) {
    return call("rt.codecOf", `/* @__PURE__ */ new ${classes}.${className}()`);
  }
  const registry = output.once("registry", () => {
    const constant = output.scope.claim("catalog");
    output.add(
      `const ${constant} = /* @__PURE__ */ new ordkey.DefaultEncodingRegistry();`,
    );
    return constant;
  });
  return call(
    "rt.codecOf",
    list(
      `/* @__PURE__ */ ${registry}.getEncoding(`,
      [stringLiteral(name)],
      ")",
    ),
  );
}
