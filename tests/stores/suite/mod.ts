// The conformance suite. Each case takes a subject:
//
// - `store`: an adapter on the real store.
// - `open()`: another adapter on the same rows, by a client of its own where
//   the store allows one.
// - `readKeysNatively(range, options)`: the keys that the client itself reads
//   with the store's range function, such as `lmdbRange`.

import { KeyRange } from "@ordkey/ordkey";
import { modelCases as rowModelCases } from "../../collections/suite/model.ts";
import { raceCases } from "../../collections/suite/races.ts";
import { upkeepCases } from "../../collections/suite/upkeep.ts";
import { guaranteeCases } from "./guarantees.ts";
import { limitCases } from "./limits.ts";
import { modelCases } from "./model.ts";
import { rangeCases } from "./ranges.ts";
import { writeAll } from "./support.ts";
import { tableCases } from "./tables.ts";

export const CASES = {
  ...modelCases,
  ...rangeCases,
  ...tableCases,
  ...limitCases,
  ...guaranteeCases,
  ...rowModelCases,
  ...raceCases,
  ...upkeepCases,
};

/** Empties the store, then runs `body` on the subject. */
export async function runCase(subject, body) {
  const entries = await subject.store.read(new KeyRange());
  const deletes = entries.map(({ key }) => ({ key, value: null }));
  await writeAll(subject.store, deletes);
  await body(subject);
}

/** Each case's name, with "passed" or its error, for a run in a page or a worker. */
export async function outcomesOf(subject, ownCases = {}) {
  const outcomes = [];
  for (const [name, body] of Object.entries({ ...CASES, ...ownCases })) {
    const outcome = runCase(subject, body).then(
      () => "passed",
      (error) => `${error}\n${error.stack}`,
    );
    outcomes.push([name, await outcome]);
  }
  return outcomes;
}
