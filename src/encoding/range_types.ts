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

/** The arguments that give the fields `Leading`, and bound the field `Next`. */
export type ArgumentsUpTo<
  T,
  Values,
  Leading extends keyof Values,
  Next extends keyof T,
> = [
  leading: [Leading] extends [never] ? Record<string, never> | undefined
    : Pick<Values, Leading> & Without<Exclude<keyof T, Leading>>,
  bounds?:
    & {
      readonly [Name in Next]?: Bounds<T[Next]> | Inherited<Name> | undefined;
    }
    & Without<Exclude<keyof T, Next>>,
];

/** Every valid list of arguments. If `Order` is unknown, any fields pass. */
export type ValidArguments<
  T,
  Order,
  Values,
  Leading extends keyof Values = never,
  Found = [],
> = Order extends
  readonly [infer Next extends keyof T & keyof Values, ...infer Rest]
  ? ValidArguments<
    T,
    Rest,
    Values,
    Leading | Next,
    Found | ArgumentsUpTo<T, Values, Leading, Next>
  >
  : Order extends readonly []
    ? Extract<Found, unknown[]> | [leading: Pick<Values, Leading>]
  : [
    leading?: { readonly [Name in keyof T]?: T[Name] | Inherited<Name> },
    bounds?: { readonly [Name in keyof T]?: Bounds<T[Name]> | Inherited<Name> },
  ];

/** No argument has this type, so the compiler shows its message. */
export interface RangeTypeError<Message extends string> {
  /** What is wrong with the arguments. */
  readonly error: Message;
}

/** The one list of arguments that a caller meant, who gave the fields `Given`. */
export type IntendedArguments<
  T,
  Order,
  Values,
  Given,
  Leading extends keyof Values = never,
> = Order extends
  readonly [infer Next extends keyof T & keyof Values, ...infer Rest]
  ? Next extends Given
    ? IntendedArguments<T, Rest, Values, Given, Leading | Next>
  : [Rest[number] & Given] extends [never]
    ? ArgumentsUpTo<T, Values, Leading, Next>
  : [
    leading:
      & { readonly [Name in keyof T]?: unknown }
      & RangeTypeError<
        `The field ${
          & Next
          & string} was skipped. Give it too, or leave out the fields after it.`
      >,
    bounds?: unknown,
  ]
  : ValidArguments<T, Order, Values, Leading, never>;

/**
 * The arguments of a struct's `range`, for a call with the arguments `Given`.
 * Against all valid lists at once, the compiler would blame the wrong field, so
 * a wrong call is held to the one list that it meant. `Values` are the types of
 * leading values. The branch that yields `Given` only lets it be inferred.
 *
 * @internal
 */
export type RangeArguments<
  T,
  Order,
  Given extends readonly unknown[],
  Values = T,
> = [Given] extends [never] ? Given
  : readonly unknown[] extends Given ? ValidArguments<T, Order, Values>
  : [Given] extends [Readonly<ValidArguments<T, Order, Values>>]
    ? ValidArguments<T, Order, Values>
  : IntendedArguments<T, Order, Values, keyof NonNullable<Given[0]>>;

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
