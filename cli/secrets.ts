// Keeps the passwords of a command line out of every message, a client's too.

/** In a URL before its host, in its query, or in PostgreSQL's `password=…`. */
const PASSWORDS: readonly RegExp[] = [
  /:\/\/[^:/@]*:(.+)@/gs,
  /password=([^&\s]+)/gi,
];

let patterns: string[] = [];

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Notes the passwords in `args`, for {@linkcode withoutSecrets}. */
export function noteSecrets(args: readonly string[]): void {
  patterns = args.flatMap((word) =>
    PASSWORDS.flatMap((it) =>
      Array.from(word.matchAll(it), ([, found]) => found)
    )
  ).flatMap((it) => [it, decoded(it), JSON.stringify(it).slice(1, -1)])
    .sort((a, b) => b.length - a.length);
}

/** `message` with stars for each password. */
export function withoutSecrets(message: string): string {
  return patterns.reduce(
    (text, secret) =>
      // A short one is hidden only in its place, or it would mar every word.
      secret.length > 3 ? text.replaceAll(secret, "***") : text
        .replaceAll(`:${secret}@`, ":***@").replaceAll(`=${secret}`, "=***"),
    message,
  )
    // A long address is quoted only in part.
    .replace(/(:\/\/[^:/@\s]*:)[^@\s"]*\.\.\."/g, '$1***..."');
}
