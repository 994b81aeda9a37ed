// Writing files so that a reader, or a crash, finds each either old or new.

import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { FileError, fileError } from "./files.ts";

const DRAFT_SUFFIX = /\.[\da-f]{8}\.ordkey-draft$/;

/** Where `path` leads. A rename would replace a link, not the file behind it. */
export function realPath(path: string): string {
  return fs.existsSync(path) ? fs.realpathSync(path) : resolve(path);
}

function writing<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof FileError ? error : fileError("write", path, error);
  }
}

function writeDraft(draft: string, target: string, text: string): void {
  fs.mkdirSync(dirname(target), { recursive: true });
  const file = fs.openSync(draft, "wx");
  try {
    fs.writeFileSync(file, text);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
  if (fs.existsSync(target)) fs.chmodSync(draft, fs.statSync(target).mode);
}

/** Removes the drafts of `target` that an interrupted run has left. */
function removeOldDrafts(target: string): void {
  const folder = dirname(target);
  if (!fs.existsSync(folder)) return;
  for (const name of fs.readdirSync(folder)) {
    const stem = name.replace(DRAFT_SUFFIX, "");
    if (stem !== name && stem === `.${basename(target)}`) {
      fs.rmSync(join(folder, name), { force: true });
    }
  }
}

/**
 * Writes every text to a draft beside its path, and only then renames the
 * drafts, in order. So a full disk or a closed folder changes no file.
 */
export function replaceFiles(
  files: readonly (readonly [path: string, text: string])[],
): void {
  const drafts: [path: string, draft: string, target: string][] = [];
  try {
    for (const [path, text] of files) {
      writing(path, () => {
        const target = realPath(path);
        const tag = randomUUID().slice(0, 8);
        const name = `.${basename(target)}.${tag}.ordkey-draft`;
        const draft = join(dirname(target), name);
        removeOldDrafts(target);
        drafts.push([path, draft, target]);
        writeDraft(draft, target, text);
      });
    }
    for (const [path, draft, target] of drafts) {
      writing(path, () => fs.renameSync(draft, target));
    }
  } finally {
    for (const [, draft] of drafts) if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}
