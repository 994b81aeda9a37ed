// Writing files so that a reader, or a crash, finds each either old or new.

import { randomUUID } from "node:crypto";
import fs from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { FileError, fileError } from "./files.ts";

interface Draft {
  /** As the user wrote it. */
  readonly path: string;
  readonly target: string;
  readonly draft: string;
  readonly text: string;
}

const DRAFT_SUFFIX = /\.[\da-f]{8}\.ordkey-draft$/;
/** As many links as Linux follows. */
const MAX_LINKS = 40;

function linkTarget(path: string): string | undefined {
  try {
    return fs.readlinkSync(path);
  } catch {
    return undefined; // It is no link.
  }
}

/**
 * Where `path` leads, even if nothing is there yet. A rename would replace a
 * link, not the file behind it.
 */
export function realPath(path: string, links: number = 0): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  if (dirname(path) === path) return resolve(path);
  const folder = realPath(dirname(path), links);
  const target = linkTarget(path);
  if (target === undefined) return join(folder, basename(path));
  if (links === MAX_LINKS) throw fileError("write", path, { code: "ELOOP" });
  return realPath(resolve(folder, target), links + 1);
}

function writing<T>(path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof FileError ? error : fileError("write", path, error);
  }
}

function draftOf(path: string, text: string): Draft {
  if (path.endsWith("/") || path.endsWith(sep)) {
    throw new FileError(`Cannot write ${path}: it names a folder`);
  }
  const target = realPath(path);
  const name = `.${basename(target)}.${randomUUID().slice(0, 8)}.ordkey-draft`;
  return { path, target, draft: join(dirname(target), name), text };
}

function writeDraft({ draft, target, text }: Draft): void {
  fs.mkdirSync(dirname(target), { recursive: true });
  const file = fs.openSync(draft, "wx");
  try {
    fs.writeFileSync(file, text);
    if (fs.existsSync(target)) fs.fchmodSync(file, fs.statSync(target).mode);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** A run that finishes first takes the drafts of the others for abandoned. */
function putInPlace({ path, draft, target, text }: Draft): void {
  try {
    fs.renameSync(draft, target);
  } catch (error) {
    if (fs.existsSync(draft)) throw error;
    if (fs.readFileSync(target, "utf8") === text) return;
    throw new FileError(
      `Cannot write ${path}: another run has just written it`,
    );
  }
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
 * At the end it removes old drafts of the paths in `tidied`.
 */
export function replaceFiles(
  files: readonly (readonly [path: string, text: string])[],
  tidied: readonly string[] = files.map(([path]) => path),
): void {
  const drafts = files.map(([path, text]) =>
    writing(path, () => draftOf(path, text))
  );
  try {
    for (const each of drafts) writing(each.path, () => writeDraft(each));
    for (const each of drafts) writing(each.path, () => putInPlace(each));
  } finally {
    for (const { draft } of drafts) {
      if (fs.existsSync(draft)) fs.rmSync(draft, { force: true });
    }
  }
  for (const path of tidied) {
    writing(path, () => removeOldDrafts(realPath(path)));
  }
}
