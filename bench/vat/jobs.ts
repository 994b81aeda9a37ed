/** The work that every contender does. */

export function add(a: number, b: number): number {
  return a + b;
}

/** Piscina and Tinypool pass a single argument. */
export function addPair([a, b]: [number, number]): number {
  return a + b;
}

/** Pure computing, with no allocation for threads to contend on. */
export function churn(rounds: number): number {
  let state = 1;
  for (let round = 0; round < rounds; round++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
  }
  return state;
}
