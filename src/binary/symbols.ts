/**
 * The key under which a `Binary` shows its source to the rest of this module.
 *
 * @internal
 */
export const SOURCE: unique symbol = /* @__PURE__ */ Symbol("source");

declare const STAND_IN: unique symbol;

/** A user's TypeScript libraries may not declare `Symbol.asyncDispose`. */
type DisposeKey = SymbolConstructor extends
  { asyncDispose: infer Key extends symbol } ? Key : typeof STAND_IN;

/**
 * `Symbol.asyncDispose`. Where that is missing, as before Node 20.4, it is the
 * stand-in that compilers look for when they lower `await using`.
 *
 * @internal
 */
export const ASYNC_DISPOSE: DisposeKey = /* @__PURE__ */ (
  (): DisposeKey => Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")
)();
