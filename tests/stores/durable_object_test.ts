import { test } from "node:test";
import { slow } from "../support/requirements.ts";
import { runInWorkerd } from "../support/workerd.ts";
import { reportOutcomes } from "./support.ts";

test("a Durable Object in workerd", slow(), async (context) => {
  const worker = new URL("./durable_object_worker.ts", import.meta.url);
  await reportOutcomes(context, await runInWorkerd(worker, "Suite"));
});
