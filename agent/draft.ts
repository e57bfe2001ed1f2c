import { Buffer } from "node:buffer";
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { basename, dirname, join, posix, relative, resolve } from "node:path";
import { UserError } from "../internal/errors.ts";
import type { FileChange } from "../internal/file_changes.ts";
import { isInside, toPosix } from "../internal/paths.ts";
import { lstatIfExists } from "../internal/read_file.ts";
import { type DecodedText, decodeText } from "../internal/text.ts";

/** What is at a path. A `planned` entry is not on the disk yet. */
export type Entry =
  & { planned?: boolean; inode?: number }
  & (
    | { kind: "file"; mode: number; size: number; data?: Buffer }
    | { kind: "link"; target: string }
    | { kind: "folder" | "special" }
  );

const MAX_LINK_HOPS = 40;
const MAX_TEXT_MIB = 16;

/**
 * A folder as it will be once the changes planned so far are applied. Each planning step sees the
 * work of those before it, and nothing touches the disk. Paths are relative to the root.
 */
export class Draft {
  /** The planned changes, in order. */
  readonly changes: FileChange[] = [];
  /** The real path of the folder. */
  readonly root: string;
  /** What is known of each folder's entries, by the folder's real path. */
  readonly #known = new Map<string, Map<string, Entry | undefined>>();
  /** The names in each folder that has been listed or changed, by its real path. */
  readonly #names = new Map<string, Set<string>>();

  constructor(root: string) {
    this.root = root;
  }

  /** What is at a path, not following a final link. */
  entry(path: string): Entry | undefined {
    const place = this.#locate(path);
    return place === undefined ? undefined : this.#at(place);
  }

  /** What a path leads to, through any links. */
  followed(path: string): Entry | undefined {
    const real = this.#real(path);
    return real === undefined ? undefined : this.#at(real);
  }

  /** Where a path leads; `undefined` if nowhere. It may be outside the root. */
  realPath(path: string): string | undefined {
    const real = this.#real(path);
    return real === undefined ? undefined : toPosix(relative(this.root, real));
  }

  /** Whether two paths lead to one file or folder, on a disk that ignores letter case too. */
  isSame(a: string, b: string): boolean {
    const [first, second] = [this.#real(a), this.#real(b)];
    if (first === undefined || second === undefined) return false;
    if (first === second) return true;
    const fold = (path: string): string => path.normalize().toLowerCase();
    const inode = this.#at(first)?.inode;
    return fold(first) === fold(second) && inode !== undefined && inode === this.#at(second)?.inode;
  }

  /** Each path that a link leads to in turn, the last perhaps missing. None for anything else. */
  linkChain(path: string): string[] {
    this.#real(path); // Refuses a loop.
    const entry = this.entry(path);
    if (entry?.kind !== "link") return [];
    const next = toPosix(relative(this.root, resolve(dirname(this.#locate(path)!), entry.target)));
    return [next, ...this.linkChain(next)];
  }

  /** Whether a path leads to something outside the root. */
  leadsOutside(path: string): boolean {
    const real = this.#real(path);
    return real !== undefined && !isInside(this.root, real);
  }

  /** The first folder on the way to a path that is a link, or no folder at all. */
  obstacleAbove(path: string): string | undefined {
    for (let end = path.indexOf("/"); end !== -1; end = path.indexOf("/", end + 1)) {
      const kind = this.entry(path.slice(0, end))?.kind;
      if (kind !== "folder") return kind && path.slice(0, end);
    }
    return undefined;
  }

  /** The sorted names in a folder; none if the path leads to anything else. */
  list(path: string): string[] {
    if (this.followed(path)?.kind !== "folder") return [];
    return [...this.#namesIn(this.#real(path)!)].sort();
  }

  /** All that is below a folder, sub-folders aside, as paths from it. Links are not followed. */
  walk(folder: string): string[] {
    return this.list(folder).flatMap((name) =>
      this.entry(`${folder}/${name}`)?.kind === "folder"
        ? this.walk(`${folder}/${name}`).map((below) => `${name}/${below}`)
        : [name]
    );
  }

  /** The bytes of the file that a path leads to; `undefined` if it leads to no file. */
  read(path: string): Buffer | undefined {
    const file = this.followed(path);
    return file?.kind === "file" ? file.data ?? readFileSync(this.#real(path)!) : undefined;
  }

  /** Like {@linkcode read}, decoded as a file that a user wrote. */
  readText(path: string): DecodedText | undefined {
    const file = this.followed(path);
    if (file?.kind !== "file") return undefined;
    if (file.size <= MAX_TEXT_MIB * 2 ** 20) return decodeText(this.read(path)!, path);
    throw new UserError({
      message: `The file is over the limit of ${MAX_TEXT_MIB} MiB.`,
      file: path,
      remedy: "Split it into smaller files.",
    });
  }

  /** Plans a file, in place of any file or link. */
  write(path: string, content: string | Uint8Array, mode?: number): void {
    const data = Buffer.from(content);
    const old = this.entry(path);
    const finalMode = mode ?? (old?.kind === "file" ? old.mode : 0o644);
    this.#put(path, { kind: "file", mode: finalMode, size: data.length, data });
    this.changes.push({ kind: "write", path, data, mode });
  }

  /** Plans a link, in place of any file or link. */
  link(path: string, target: string, linkKind: "file" | "dir" | "junction" = "file"): void {
    this.#put(path, { kind: "link", target });
    this.changes.push({ kind: "link", path, target, linkKind });
  }

  /** Plans a copy of a file with its mode, or of a link with its target. */
  copy(from: string, to: string): void {
    const entry = this.entry(from);
    if (entry?.kind === "file") this.write(to, this.read(from)!, entry.mode);
    if (entry?.kind !== "link") return;
    this.link(to, entry.target, this.followed(from)?.kind === "folder" ? "dir" : "file");
  }

  /** Plans the removal of a file or link, and of the folders that this leaves empty. */
  remove(path: string): void {
    this.#set(this.#locate(path)!, undefined);
    this.changes.push({ kind: "remove", path });
    this.prune(posix.dirname(path));
  }

  /** Plans the removal of a folder and then its parents, while they are empty. */
  prune(folder: string): void {
    if (folder === "." || this.entry(folder)?.kind !== "folder") return;
    if (this.#namesIn(this.#locate(folder)!).size > 0) return;
    this.#set(this.#locate(folder)!, undefined);
    this.changes.push({ kind: "remove-folder-if-empty", path: folder });
    this.prune(posix.dirname(folder));
  }

  /** Plans a folder and its parents, unless they exist. */
  makeFolder(path: string): void {
    if (this.followed(path)?.kind === "folder") return;
    if (this.entry(path)) throw inTheWay(path, "a folder");
    this.#put(path, { kind: "folder" });
    this.changes.push({ kind: "make-folder", path });
  }

  #put(path: string, entry: Entry): void {
    this.makeFolder(posix.dirname(path));
    const place = this.#locate(path)!;
    if (!isInside(this.root, place) || isInside(join(this.root, ".git"), place)) {
      throw new UserError({
        message: "A linked folder on this path leads out of the project.",
        file: path,
        remedy: "Replace the link with a real folder and run the command again.",
      });
    }
    const kind = this.#at(place)?.kind;
    if (kind === "folder" || kind === "special") throw inTheWay(path, "a file");
    this.#known.delete(place);
    this.#names.delete(place);
    this.#set(place, { ...entry, planned: true });
  }

  #set(place: string, entry: Entry | undefined): void {
    const [folder, name] = [dirname(place), basename(place)];
    this.#entriesOf(folder).set(name, entry);
    this.#namesIn(folder)[entry ? "add" : "delete"](name);
  }

  #namesIn(folder: string): Set<string> {
    if (!this.#names.has(folder)) {
      this.#names.set(folder, new Set(this.#at(folder)?.planned ? [] : readdirSync(folder)));
    }
    return this.#names.get(folder)!;
  }

  #entriesOf(folder: string): Map<string, Entry | undefined> {
    if (!this.#known.has(folder)) this.#known.set(folder, new Map());
    return this.#known.get(folder)!;
  }

  /** The entry at an absolute path whose folder is real. */
  #at(place: string): Entry | undefined {
    const folder = dirname(place);
    if (place === this.root || place === folder) return { kind: "folder" };
    const [entries, name] = [this.#entriesOf(folder), basename(place)];
    if (!entries.has(name)) {
      const parent = this.#at(folder);
      entries.set(name, parent?.kind === "folder" && !parent.planned ? onDisk(place) : undefined);
    }
    return entries.get(name);
  }

  #locate(path: string): string | undefined {
    const folder = this.#real(posix.dirname(path));
    return folder === undefined ? undefined : join(folder, posix.basename(path));
  }

  #real(path: string): string | undefined {
    let hops = 0;
    const follow = (absolute: string): string | undefined => {
      if (absolute === this.root || absolute === dirname(absolute)) return absolute;
      const folder = follow(dirname(absolute));
      if (folder === undefined) return undefined;
      const place = join(folder, basename(absolute));
      const entry = this.#at(place);
      if (entry?.kind !== "link") return entry && place;
      if (++hops <= MAX_LINK_HOPS) return follow(resolve(folder, entry.target));
      throw new UserError({
        message: "The symbolic links here form a loop.",
        file: path,
        remedy: "Replace one of them with a real file, or delete it.",
      });
    };
    return follow(resolve(this.root, path));
  }
}

function onDisk(place: string): Entry | undefined {
  const stats = lstatIfExists(place);
  if (stats === undefined) return undefined;
  if (stats.isSymbolicLink()) return { kind: "link", target: toPosix(readlinkSync(place)) };
  const { mode, size, ino: inode } = stats;
  if (stats.isFile()) return { kind: "file", mode: mode & 0o777, size, inode };
  return { kind: stats.isDirectory() ? "folder" : "special", inode };
}

function inTheWay(file: string, expected: string): UserError {
  return new UserError({
    message: `Expected ${expected} here, but found something else.`,
    file,
    remedy: "Move it out of the way and run the command again.",
  });
}
