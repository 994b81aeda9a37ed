/** Words that cannot name a local, and the names that generated methods use. */
const UNAVAILABLE = new Set(
  `arguments await break case catch class const continue debugger default delete
  do else enum eval export extends false finally for function if implements
  import in instanceof interface let new null package private protected public
  return static super switch this throw true try typeof undefined var void while
  with yield async using of globalThis
  a at b bytes id input ordkey register registry rt value`
    .split(/\s+/),
);

/** Hands out identifiers that hide nothing and clash with nothing. */
export class Scope {
  readonly #taken: Set<string>;
  readonly #nextSuffix = new Map<string, number>();

  constructor(taken: Iterable<string>) {
    this.#taken = new Set(taken);
  }

  /** Whether `name` means something here. */
  has(name: string): boolean {
    return this.#taken.has(name) || UNAVAILABLE.has(name);
  }

  /** Takes the identifier `wanted`, with a number after it if need be. */
  claim(wanted: string): string {
    let name = wanted;
    let suffix = this.#nextSuffix.get(wanted) ?? 2;
    while (this.has(name)) name = wanted + suffix++;
    this.#nextSuffix.set(wanted, suffix);
    this.#taken.add(name);
    return name;
  }

  /** Takes an identifier that recalls `text`, which may be anything. */
  claimLike(text: string, suffix = ""): string {
    const name = text
      .replace(/[^A-Za-z\d]+(.?)/g, (_, next: string) => next.toUpperCase())
      .replace(
        /^[A-Z]+?(?=[A-Z][a-z])|^[A-Z]+/,
        (capitals) => capitals.toLowerCase(),
      );
    return this.claim((/^[a-z]\w{0,31}$/.test(name) ? name : "item") + suffix);
  }
}
