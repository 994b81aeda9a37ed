// A user's project outside the checkout, with the package and with the tools of
// `tools/package.json`.

import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { delimiter, join } from "node:path";
import process from "node:process";
import { ROOT } from "../../tools/npm/sources.js";
import { attempt, run, writeJson } from "./support.ts";

/** The project is CommonJS, as `npm init` leaves it. */
export async function installProject(cwd, tarball) {
  for (const part of ["tools", "project"]) {
    fs.cpSync(join(ROOT, "tests/package", part), cwd, { recursive: true });
  }
  const bin = join(cwd, "node_modules/.bin");
  const env = { PATH: `${bin}${delimiter}${process.env.PATH}` };
  await run(["npm", "install", tarball], { cwd });
  const project = folderAt(cwd, env);
  await project.exec("ordkey", "generate", "shop.yaml");
  return project;
}

function folderAt(cwd, env) {
  const read = (path) => fs.readFileSync(join(cwd, path), "utf8");
  return {
    cwd,
    read,
    write: (path, text) => fs.writeFileSync(join(cwd, path), text),
    writeJson: (path, value) => writeJson(cwd, path, value),
    exec: (...command) => run(command, { cwd, env }),
    attempt: (...command) => attempt(command, { cwd, env }),
    /** A new subfolder with copies of `files`, each passed through `edit`. */
    copy(name, files, edit = (text) => text) {
      const copy = folderAt(join(cwd, name), env);
      fs.mkdirSync(copy.cwd);
      for (const file of files) copy.write(file, edit(read(file)));
      return copy;
    },
  };
}

/** The path of the first Node of that major version on PATH. */
export function findNode(major) {
  const isWanted = (path) =>
    spawnSync(path, ["--version"], { encoding: "utf8" })
      .stdout?.startsWith(`v${major}.`);
  return process.env.PATH.split(delimiter).map((place) => join(place, "node"))
    .find((path) => fs.existsSync(path) && isWanted(path));
}
