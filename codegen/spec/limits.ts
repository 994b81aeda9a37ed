// What a spec may not exceed. docs/specs.md lists the same numbers.

/** The size of a spec: in bytes as a file, and in characters as a text. */
export const MAX_SPEC_SIZE = 2 * 1024 * 1024;
/** How deep YAML or JSON may nest. A valid spec needs five levels. */
export const MAX_NESTING = 32;
/** How many characters all the uses of YAML aliases may stand for. */
export const MAX_ALIASED_SIZE = 1024 * 1024;
/** The longest chain of entries that use one another. */
export const MAX_ENTRY_DEPTH = 64;
/** The most `[]` in one type expression. */
export const MAX_ARRAY_DEPTH = 32;
/** The length of an entry's name. */
export const MAX_NAME_LENGTH = 100;
/** The length of a text `prefix`. */
export const MAX_PREFIX_LENGTH = 256;
/** The length of a `namespace` or an `id`. */
export const MAX_URN_LENGTH = 256;
