import type { BuiltinValues } from "./values.generated.ts";

/**
 * The part of an id that its alias leaves out.
 *
 * @internal
 */
export type AliasPrefix = "urn:fdc:permazen.io:2020:";

/**
 * The id of `bytes(n)`.
 *
 * @internal
 */
export type FixedBytesId = `urn:ordkey:2026:bytes(${number})`;

/** The alias of the id `Id`, if it has one. */
export type AliasOf<Id> = Id extends `${AliasPrefix}${infer Alias}` ? Alias
  : never;

/** The id or alias of a built-in that is not made on demand, or of `bytes(n)`. */
export type ElementName =
  | keyof BuiltinValues
  | AliasOf<keyof BuiltinValues>
  | FixedBytesId;

/**
 * The id or alias of a built-in encoding, or of an array of one.
 *
 * @internal
 */
export type BuiltinName = ElementName | `${ElementName}[]${string}`;

/**
 * The type of the values of the built-in encoding with this alias or id.
 *
 * @example
 * ```ts
 * import type { BuiltinValue } from "@ordkey/ordkey";
 *
 * const count: BuiltinValue<"int"> = 7;
 * const names: BuiltinValue<"urn:fdc:permazen.io:2020:String[]"> = ["a", null];
 * ```
 */
export type BuiltinValue<Name extends string> = Name extends keyof BuiltinValues
  ? BuiltinValues[Name]
  : `${AliasPrefix}${Name}` extends infer Id extends keyof BuiltinValues
    ? BuiltinValues[Id]
  : Name extends `${infer Element}[]` ? BuiltinValue<Element>[] | null
  : Name extends FixedBytesId ? Uint8Array
  : unknown;
