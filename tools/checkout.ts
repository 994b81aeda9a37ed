// The files of the checkout, as the next commit of everything would hold them.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./npm/sources.js";

/** Copies every file that git does not ignore, and gives their paths. */
export function copyCheckout(destination: string): string[] {
  const paths = execFileSync(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    { cwd: ROOT, encoding: "utf8" },
  ).split("\0").filter((path) => path && fs.existsSync(join(ROOT, path)));
  for (const path of paths) {
    fs.mkdirSync(dirname(join(destination, path)), { recursive: true });
    fs.copyFileSync(join(ROOT, path), join(destination, path));
  }
  return paths;
}
