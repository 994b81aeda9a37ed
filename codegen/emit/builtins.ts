// How generated code names the built-in types and their codecs.

import type { Builtin } from "../layout.ts";
import { BUILTIN_CLASSES, fixedBytesSize, PRIMITIVES } from "../primitives.ts";
import { stringLiteral } from "./literals.ts";
import { constant, type Output } from "./output.ts";
import { PURE } from "./writers.ts";

const PLAIN_VALUE_TYPE =
  /^(boolean|number|bigint|string|Date|Uint8Array|Temporal\.\w+)$/;

/** The TypeScript type of a built-in's values. */
export function builtinTypescript(
  output: Output,
  { name, valueType, codec }: Builtin,
): string {
  const { internal } = output.options;
  if (name === "json") return `${output.collectionsModule}.Json`;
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
  return codec.supportsNull ? `${type} | null` : type;
}

/** The expression for a built-in's codec, which is declared if need be. */
export function builtinCodecName(output: Output, { name }: Builtin): string {
  const codecs = output.options.internal?.codecs;
  if (codecs?.exports.has(name)) {
    return `${output.namespace(codecs.module, "codecs")}.${
      codecs.exports.get(name)
    }`;
  }
  return output.once(`builtin ${name}`, () => {
    const words = name.split(":").pop()!.replaceAll("[]", "Array");
    const initializer = makeCodec(output, name);
    // `bytes` is the name of a parameter.
    const suffix = PRIMITIVES.has(name) && name !== "bytes" ? "" : "Codec";
    const local = output.scope.claimLike(words, suffix);
    output.constants.push(constant({ name: local, initializer }));
    return local;
  });
}

function makeCodec(output: Output, name: string): string {
  if (PRIMITIVES.has(name)) return `rt.${name}`;
  const size = fixedBytesSize(name);
  if (size) return `${PURE} rt.fixedBytes(${size})`;
  const { internal } = output.options;
  output.needsCatalog = !internal;
  const classes = internal
    ? output.namespace(internal.classes, "types")
    : "ordkey";
  const encoding = BUILTIN_CLASSES.has(name)
    ? `new ${classes}.${BUILTIN_CLASSES.get(name)}()`
    : `${catalogName(output)}.getEncoding(${stringLiteral(name)})`;
  return `${PURE} rt.codecOf(${PURE} ${encoding})`;
}

function catalogName(output: Output): string {
  return output.once("catalog", () => {
    const name = output.scope.claim("catalog");
    const initializer = `${PURE} new ordkey.DefaultEncodingRegistry()`;
    output.constants.push(constant({ name, initializer }));
    return name;
  });
}
