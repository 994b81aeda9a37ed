/** One of several values, in the place of a leading value of `where`. */
export class AnyOf<T> {
  /** The values. */
  readonly values: readonly T[];
  /** Keeps a row's own `{ values }` from passing for one of these. */
  declare private readonly brand: never;

  /** Use {@linkcode anyOf}. */
  constructor(values: readonly T[]) {
    this.values = values;
  }
}

/**
 * Stands for any of `values` among the leading values of `where`. The rows of
 * all are merged in the order of the fields after the leading ones.
 */
export function anyOf<const T>(...values: T[]): AnyOf<T> {
  return new AnyOf(values);
}
