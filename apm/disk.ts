import { readFileSync, type Stats } from "node:fs";
import { join, posix, relative } from "node:path";
import process from "node:process";
import { UserError } from "../internal/errors.ts";
import type { FileChange } from "../internal/file_changes.ts";
import { isInside, realPathSoFar, toPosix } from "../internal/paths.ts";
import { lstatIfExists, readTextIfExists } from "../internal/read_file.ts";
import { type DecodedText, encodeText } from "../internal/text.ts";
import { type File, isExecutable } from "./packages/files.ts";
import type { ChangedFile } from "./types.ts";

/**
 * A folder as a plan sees it. Reads go to the real files; writes are only noted, as the plain
 * list `changes`. Every path looked at is remembered, so that a later run can tell cheaply that
 * nothing has moved.
 */
export class Disk {
  readonly changes: FileChange[] = [];
  readonly #stats = new Map<string, Stats | undefined>();
  readonly #texts = new Map<string, DecodedText | undefined>();
  readonly #actions = new Map<string, ChangedFile["action"]>();
  readonly #removed = new Map<string, string>();

  constructor(readonly root: string) {}

  /** The paths that the plan depends on. */
  get watched(): string[] {
    return [...this.#stats.keys()];
  }

  /** What the changes come to, for each file. */
  get changed(): ChangedFile[] {
    return [...this.#actions].map(([path, action]) => ({ action, path }));
  }

  /** What is at a path now, not following a final link. */
  stat(path: string): Stats | undefined {
    if (!this.#stats.has(path)) {
      const parent = posix.dirname(path);
      const mayExist = parent === "." || this.stat(parent) !== undefined;
      this.#stats.set(path, mayExist ? lstatIfExists(join(this.root, path)) : undefined);
    }
    return this.#stats.get(path);
  }

  /** The first of a path's folders that is a link or a file, and is not being removed. */
  obstacle(path: string): string | undefined {
    const parent = posix.dirname(path);
    if (parent === ".") return undefined;
    const isBlocked = this.stat(parent)?.isDirectory() === false && !this.isRemoved(parent);
    return this.obstacle(parent) ?? (isBlocked ? parent : undefined);
  }

  /** Where a path really is, once links are followed; `undefined` if that is outside the root. */
  follow(path: string): string | undefined {
    const [root, real] = [realPathSoFar(this.root), realPathSoFar(join(this.root, path))];
    return isInside(root, real) ? toPosix(relative(root, real)) : undefined;
  }

  isRemoved(path: string): boolean {
    if (this.#actions.get(path) === "remove") return true;
    // On some disks the same file also answers to another letter case.
    const removed = this.#removed.get(path.toLowerCase());
    return removed !== undefined && removed !== path &&
      this.stat(removed)?.ino === this.stat(path)?.ino;
  }

  /** A regular file's content. */
  read(path: string): File | undefined {
    const stats = this.stat(path);
    return stats?.isFile()
      ? { data: readFileSync(join(this.root, path)), executable: isExecutable(stats) }
      : undefined;
  }

  /** The text of a file that the user also edits, with the changes planned so far. */
  text(path: string): string | undefined {
    if (!this.#texts.has(path)) {
      this.#texts.set(
        path,
        this.stat(path) && readTextIfExists(join(this.root, path), { name: path }),
      );
    }
    return this.#texts.get(path)?.text;
  }

  /** Saves such a file in its own encoding, or removes it. If it is a link, its target is edited. */
  setText(path: string, text: string | undefined): void {
    if (this.text(path) === text) return;
    const isLinked = this.stat(path)?.isSymbolicLink() || this.obstacle(path) !== undefined;
    const real = isLinked ? this.follow(path) : path;
    if (real === undefined || (isLinked && this.stat(real)?.isSymbolicLink())) {
      throw new UserError({
        message: "The file has to be changed, but a link leads it out of the project.",
        file: path,
        remedy: "Replace the link with a real file or folder.",
      });
    }
    const { style } = this.#texts.get(path) ?? {};
    const data = text === undefined ? undefined : encodeText(text, style);
    this.#texts.set(path, text === undefined ? undefined : { text, raw: text, style: style! });
    if (data === undefined) return this.remove(real);
    this.changes.push({ kind: "write", path: real, data });
    this.#actions.set(real, this.stat(real) ? "update" : "create");
  }

  /** Writes a file that is wholly ours. */
  write(path: string, { data, executable }: File): void {
    const stats = this.stat(path);
    const mode = executable ? 0o755 : stats?.isFile() && isExecutable(stats) ? 0o644 : undefined;
    this.changes.push({ kind: "write", path, data, mode });
    this.#actions.set(path, stats ? "update" : "create");
  }

  remove(path: string): void {
    this.changes.push({ kind: "remove", path });
    this.#actions.set(path, "remove");
    this.#removed.set(path.toLowerCase(), path);
  }

  /** Removes those of the paths and their parents that end up as empty folders, short of the top level. */
  removeEmptyFolders(paths: Iterable<string>): void {
    const folders = new Set<string>();
    for (let path of paths) {
      for (; path.includes("/") && !folders.has(path); path = posix.dirname(path)) {
        if (this.stat(path)?.isDirectory() && this.obstacle(path) === undefined) folders.add(path);
      }
    }
    for (const path of [...folders].sort().reverse()) {
      this.changes.push({ kind: "remove-folder-if-empty", path });
    }
  }
}

/** Whether two files agree on being executable, where the system can tell. */
export function sameMode(a: File, b: File): boolean {
  return process.platform === "win32" || a.executable === b.executable;
}
