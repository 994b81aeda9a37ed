/** Where to keep bytes that arrive one chunk after another, and how many. */
export interface StorageOptions {
  /**
   * How many bytes stay in memory. More than that go to a temporary file. The
   * default is 16 MiB, or no limit where there is no file system.
   */
  readonly maxMemory?: number;
  /**
   * How many bytes are accepted in all. More throw a `RangeError`. The default
   * is no limit.
   */
  readonly maxSize?: number;
  /** The directory of the temporary file. The default is the system's. */
  readonly tempDir?: string;
}
