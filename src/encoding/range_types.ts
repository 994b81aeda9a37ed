// The argument lists that `range` accepts: one for each count of leading fields.

import type { Bounds } from "./bounds.ts";

/**
 * What every object has under `Name`, such as "constructor", if anything.
 * TypeScript counts it even where the field was left out.
 *
 * @internal
 */
export type Inherited<Name> = Name extends keyof typeof Object.prototype
  ? typeof Object.prototype[Name]
  : never;

/** An object with none of the fields `Names`. */
export type Without<Names extends PropertyKey> = {
  readonly [Name in Names]?: Inherited<Name>;
};

/**
 * The arguments of a struct's `range`. If `Order` is unknown, any fields pass.
 *
 * @internal
 */
export type StructRangeArguments<
  T,
  Order extends readonly (keyof T)[],
  Leading extends keyof T = never,
  Found = [],
> = Order extends
  readonly [infer Next extends keyof T, ...infer Rest extends (keyof T)[]]
  ? StructRangeArguments<
    T,
    Rest,
    Leading | Next,
    | Found
    | [
      leading: [Leading] extends [never] ? Record<string, never> | undefined
        : Pick<T, Leading> & Without<Order[number]>,
      bounds?:
        & {
          readonly [Name in Next]?:
            | Bounds<T[Next]>
            | Inherited<Name>
            | undefined;
        }
        & Without<Exclude<keyof T, Next>>,
    ]
  >
  : Order extends readonly [] ? Extract<Found, unknown[]> | [leading: T]
  : [
    leading?: { readonly [Name in keyof T]?: T[Name] | Inherited<Name> },
    bounds?: { readonly [Name in keyof T]?: Bounds<T[Name]> | Inherited<Name> },
  ];

/**
 * The arguments of a tuple's `range`.
 *
 * @internal
 */
export type TupleRangeArguments<
  T extends readonly unknown[],
  Leading extends readonly unknown[] = [],
  Found = [],
> = T extends readonly [infer Next, ...infer Rest] ? TupleRangeArguments<
    Rest,
    [...Leading, Next],
    | Found
    | [
      leading: Leading extends [] ? readonly [] | undefined : Readonly<Leading>,
      bounds?: Bounds<Next>,
    ]
  >
  : Extract<Found, unknown[]> | [leading: Readonly<Leading>];
