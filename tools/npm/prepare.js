// What npm runs before it packs or publishes a checkout, or installs from git.

import { writeDist } from "./build.js";
import { ROOT } from "./sources.js";

await writeDist(ROOT);
