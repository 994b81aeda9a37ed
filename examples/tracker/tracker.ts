// A ticket tracker on any store. It has no code for indexes: keys.yaml has them.

import {
  anyOf,
  Collection,
  DuplicateKeyError,
  type RowPage,
  transaction,
} from "@ordkey/ordkey/collections";
import type { Store } from "@ordkey/ordkey/stores";
import { Counter, Ticket, User } from "./keys.ts";

export class Tracker {
  readonly tickets: Collection<typeof Ticket>;
  readonly #users: Collection<typeof User>;
  readonly #counters: Collection<typeof Counter>;
  readonly #store: Store;

  constructor(store: Store) {
    this.tickets = new Collection(store, Ticket);
    this.#users = new Collection(store, User);
    this.#counters = new Collection(store, Counter);
    this.#store = store;
  }

  /** Adds a user. Returns false if the address is taken, in any letter case. */
  async register(email: string): Promise<boolean> {
    try {
      await this.#users.insert({ id: crypto.randomUUID(), email });
      return true;
    } catch (error) {
      if (error instanceof DuplicateKeyError) return false;
      throw error;
    }
  }

  /** Opens a ticket, and returns its number: the next one of its project. */
  open(
    project: string,
    title: string,
    tags: string[] = [],
    opened: Date = new Date(),
  ): Promise<number> {
    return transaction(this.#store, async (tx) => {
      const counters = this.#counters.in(tx);
      const number = ((await counters.get({ project }))?.last ?? 0) + 1;
      await counters.put({ project, last: number });
      await this.tickets.in(tx).insert({
        project,
        number,
        title,
        tags,
        opened,
      });
      return number;
    });
  }

  /** Gives a ticket to a registered user. */
  assign(project: string, number: number, email: string): Promise<void> {
    return transaction(this.#store, async (tx) => {
      const user = await this.#users.in(tx).indexes.byEmail.get({ email });
      if (!user) throw new Error(`There is no user ${email}`);
      const ticket = await this.tickets.in(tx).update({ project, number }, {
        assignee: user.email,
      });
      if (!ticket) throw new Error(`There is no ticket ${project}-${number}`);
    });
  }

  /** A page of the tickets that are not closed, newest first. */
  active(
    project: string,
    limit: number,
    after?: string,
  ): Promise<RowPage<Ticket>> {
    return this.tickets.indexes.byStatus
      .where({ project, status: anyOf("open", "blocked") })
      .page({ limit, after });
  }
}
