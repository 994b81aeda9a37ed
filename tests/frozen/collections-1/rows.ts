// The rows of store.json, in key order. All but the last were written before
// the renames, when `fax` was in use and `votes` did not exist.

import type { RowOf } from "@ordkey/ordkey/collections";
import type { Ticket } from "./keys.ts";

export const ROWS: RowOf<typeof Ticket>[] = [
  {
    project: "app",
    number: 300,
    subject: "Café ☕",
    status: "waiting",
    opened: new Date(-1),
    code: "İX-Σ",
    tags: ["ui", "", "ui"],
    extra: { a: [1.5, null, "\0"] },
    place: { floor: -1, room: "B" },
    votes: 3,
  },
  {
    project: "app",
    number: 9,
    subject: "",
    status: "open",
    opened: new Date(1e12),
    code: null,
    tags: [],
    extra: null,
    place: null,
    votes: 3,
  },
  {
    project: "web",
    number: 0,
    subject: "Login",
    status: "closed",
    opened: new Date(0),
    code: null,
    tags: ["ui"],
    extra: "text",
    place: null,
    votes: 70000,
  },
];
