import { parentPort } from "node:worker_threads";
import { expose } from "comlink";
import { comlinkEndpoint } from "./comlink_endpoint.ts";
import { add } from "./jobs.ts";

expose({ add }, comlinkEndpoint("Deno" in globalThis ? self : parentPort));
