// The conformance suite. Each case takes a subject:
//
// - `store`: an adapter on the real store.
// - `readKeysNatively(range, options)`: the keys that the client itself reads
//   with the store's range function, such as `lmdbRange`.

import { KeyRange } from "@ordkey/ordkey";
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
};

/** Empties the store, then runs `body` on the subject. */
export async function runCase(subject, body) {
  const entries = await subject.store.read(new KeyRange());
  const deletes = entries.map(({ key }) => ({ key, value: null }));
  await writeAll(subject.store, deletes);
  await body(subject);
}
