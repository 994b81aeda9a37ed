/**
 * The key under which a `Binary` shows its source to the rest of this module.
 *
 * @internal
 */
export const SOURCE: unique symbol = /* @__PURE__ */ Symbol("source");

/**
 * `Symbol.asyncDispose`. Where that is missing, as before Node 20.4, it is the
 * stand-in that compilers look for when they lower `await using`.
 *
 * @internal
 */
export const ASYNC_DISPOSE: typeof Symbol.asyncDispose = /* @__PURE__ */ (
  (): typeof Symbol.asyncDispose =>
    Symbol.asyncDispose ?? Symbol.for("Symbol.asyncDispose")
)();
