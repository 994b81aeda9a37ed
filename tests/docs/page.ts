// Puts a page's blocks to the test, in order, in one folder.
//
//   ts, js            type-checked and run
//   ts check          type-checked only; so is `js check`
//   sh                run; `#` lines are compared with the output
//   sh fresh          the same, but from here on in a folder with nothing set up
//   sh check          for a checkout: its programs, tasks and files must exist
//   yaml              a spec or some of its encodings, which must be valid
//   json, jsonl       parsed
//   text              not code
//
// A block whose first line is a comment with a file's name is written to that
// file. If a later block uses the file, running or checking it is left to that.

import assert from "node:assert/strict";
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { parse, stringify } from "yaml";
import { run } from "../package/support.ts";
import { blocksOf } from "./blocks.ts";
import { checkShell, runShell } from "./shell.ts";

/** Rejects at the first block that is wrong, with `title` and its line. */
export async function testPage(title, markdown, stage) {
  const page = new Page(stage);
  const blocks = blocksOf(markdown);
  for (const [index, block] of blocks.entries()) {
    const isUsed = block.name !== undefined && blocks.slice(index + 1)
      .some(({ kind, text, name }) =>
        kind !== "text" && name !== block.name &&
        text.includes(basename(block.name))
      );
    try {
      await page.take({ ...block, isUsed });
    } catch (cause) {
      throw new Error(`${title}:${block.line}: ${cause.message}`, { cause });
    }
  }
  await page.checkTypes();
}

class Page {
  #stage;
  #options;
  /** One `deno check` of many files is much quicker than one for each. */
  #unchecked = [];

  constructor(stage) {
    this.#stage = stage;
    this.#options = { cwd: stage.newFolder(), env: stage.env };
  }

  async take(block) {
    const text = await this.#stage.localise(block.text);
    switch (block.kind) {
      case "ts":
      case "js":
      case "ts check":
      case "js check":
        return this.#module(block);
      case "sh":
        return runShell(text, this.#options);
      case "sh fresh":
        await this.checkTypes();
        this.#options.cwd = this.#stage.newBareFolder();
        return runShell(text, this.#options);
      case "sh check":
        return checkShell(text, this.#options);
      case "yaml":
        return this.#spec(block);
      case "json":
      case "jsonl":
      case "text":
        return this.#data({ ...block, text });
      default:
        assert.fail(`no test knows a block marked "${block.kind}"`);
    }
  }

  async checkTypes() {
    const files = this.#unchecked.splice(0);
    if (files.length > 0) await this.#deno("check", ...files);
  }

  async #module({ kind, text, name, line, isUsed }) {
    const [language, mode] = kind.split(" ");
    const file = name ?? `line_${line}.${language}`;
    await this.#write(file, text);
    this.#unchecked.push(file);
    if (mode !== "check" && !isUsed) await this.#deno("run", "-A", file);
  }

  async #spec({ text, name, line, isUsed }) {
    if (name !== undefined) await this.#write(name, text);
    if (isUsed) return;
    const shown = parse(text);
    const isWhole = "encodings" in shown || "collections" in shown;
    const spec = {
      namespace: "urn:example:manual",
      ...isWhole ? shown : { encodings: shown },
    };
    const file = `line_${line}.yaml`;
    await this.#write(file, stringify(spec));
    await run(["ordkey", "generate", file], this.#options);
  }

  /** These have no comments, so the line with the name is left out. */
  async #data({ kind, text, name }) {
    const body = name === undefined ? text : text.replace(/.*\n/, "");
    if (kind === "json") JSON.parse(body);
    if (kind === "jsonl") {
      for (const row of body.trimEnd().split("\n")) JSON.parse(row);
    }
    if (name !== undefined) await this.#write(name, body);
  }

  async #write(name, text) {
    const path = join(this.#options.cwd, name);
    // Earlier blocks are checked against the file as it was.
    if (fs.existsSync(path)) await this.checkTypes();
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
  }

  #deno(command, ...args) {
    const flags = ["--quiet", "--config", this.#stage.config];
    return run(["deno", command, ...flags, ...args], this.#options);
  }
}
