/** A row would share its key, or its key in a unique index, with another row. */
export class DuplicateKeyError extends Error {
  /** The name of this class, which survives minifying. */
  override readonly name: string = "DuplicateKeyError";
  /** The name of the collection. */
  readonly collection: string;
  /** The name of the unique index, or null if the rows' own keys clash. */
  readonly index: string | null;

  /** Makes the error from its whole message and its parts. */
  constructor(message: string, collection: string, index: string | null) {
    super(message);
    this.collection = collection;
    this.index = index;
  }
}

/** Other writers kept changing what a transaction read. Nothing was written. */
export class ConflictError extends Error {
  /** The name of this class, which survives minifying. */
  override readonly name: string = "ConflictError";
}

/** The program's spec and the store disagree. The message says what to do. */
export class SchemaError extends Error {
  /** The name of this class, which survives minifying. */
  override readonly name: string = "SchemaError";
  /** If one row stopped a scan: the `after` with which the next scan steps over it. */
  declare cursor?: string;
}
