import { mkdirSync, readdirSync, readFileSync, readlinkSync, rmdirSync, unlinkSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { UserError } from "./errors.ts";
import { resolveInside } from "./paths.ts";
import { lstatIfExists } from "./read_file.ts";
import { writeFileAtomic, writeLinkAtomic } from "./write_file.ts";

/** One step of a plan. Paths are relative to the project's root. */
export type FileChange =
  | { kind: "write"; path: string; data: string | Uint8Array; mode?: number }
  | { kind: "link"; path: string; target: string; linkKind?: "file" | "dir" | "junction" }
  | { kind: "remove"; path: string }
  | { kind: "make-folder"; path: string }
  | { kind: "remove-folder-if-empty"; path: string };

type Undo = () => void;

/**
 * Applies changes in order, each one atomically and none outside `root`. If one fails, those
 * before it are taken back. A folder that holds anything is never replaced or removed.
 */
export function applyChanges(root: string, changes: Iterable<FileChange>): void {
  const undos: Undo[] = [];
  try {
    for (const change of changes) applyChange(resolveInside(root, change.path), change, undos);
  } catch (error) {
    for (const undo of undos.reverse()) {
      try {
        undo();
      } catch {
        // Restore all that can be restored; the first failure is the one to report.
      }
    }
    throw error;
  }
}

/** Removes `folder` and then its parents, up to but not including `root`, while they are empty. */
export function removeEmptyFolders(root: string, folder: string): void {
  const top = resolve(root);
  for (let path = resolveInside(root, folder); path !== top; path = dirname(path)) {
    if (isEmptyFolder(path)) rmdirSync(path);
    else if (lstatIfExists(path)) return;
  }
}

function applyChange(path: string, change: FileChange, undos: Undo[]): void {
  if (change.kind === "make-folder") return makeFolder(path, undos);
  if (change.kind === "remove-folder-if-empty") {
    if (!isEmptyFolder(path)) return;
    rmdirSync(path);
    undos.push(() => mkdirSync(path));
    return;
  }
  const restore = rememberFile(path, change.path);
  if (change.kind === "remove") {
    if (restore === undefined) return;
    unlinkSync(path);
  } else {
    makeFolder(dirname(path), undos);
    if (change.kind === "write") writeFileAtomic(path, change.data, change.mode);
    else writeLinkAtomic(path, change.target, change.linkKind);
  }
  undos.push(restore ?? (() => unlinkSync(path)));
}

function makeFolder(path: string, undos: Undo[]): void {
  if (lstatIfExists(path)) return;
  makeFolder(dirname(path), undos);
  mkdirSync(path);
  undos.push(() => rmdirSync(path));
}

function rememberFile(path: string, file: string): Undo | undefined {
  const stats = lstatIfExists(path);
  if (stats === undefined) return undefined;
  if (stats.isSymbolicLink()) {
    const target = readlinkSync(path);
    return () => writeLinkAtomic(path, target);
  }
  if (!stats.isFile()) {
    throw new UserError({
      message: "Expected a file here, but found something else.",
      file,
      remedy: "Move it out of the way and run the command again.",
    });
  }
  const data = readFileSync(path);
  return () => writeFileAtomic(path, data, stats.mode & 0o777);
}

function isEmptyFolder(path: string): boolean {
  return lstatIfExists(path)?.isDirectory() === true && readdirSync(path).length === 0;
}
