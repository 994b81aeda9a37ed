// Runs the example's tour within a Durable Object.

import { durableObjectStore } from "@ordkey/ordkey/stores";
import { tour } from "../../examples/cities/tour.ts";

export class Tour {
  constructor({ storage }) {
    this.store = durableObjectStore(storage);
  }

  async fetch(request) {
    const lines = [];
    const display = { progress() {}, print: (line) => lines.push(line) };
    await tour(this.store, await request.json(), display);
    return Response.json(lines);
  }
}

export default {
  fetch: (request, { SUITE }) =>
    SUITE.get(SUITE.idFromName("a")).fetch(request),
};
