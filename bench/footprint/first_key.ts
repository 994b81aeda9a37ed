import { Mixed } from "./keys.ts";

Mixed.encode({ tenant: "acme", serial: 1, kind: "order", rank: 2 });
