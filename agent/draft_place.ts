import type { Buffer } from "node:buffer";
import { readdirSync, readlinkSync } from "node:fs";
import { basename, dirname, isAbsolute, relative, sep } from "node:path";
import { UserError } from "../internal/errors.ts";
import { toPosix } from "../internal/paths.ts";
import { lstatIfExists } from "../internal/read_file.ts";

/** What is at a path. Only what is on the disk has an inode. */
export type Entry =
  & { inode?: number }
  & (
    | { kind: "file"; mode: number; size: number; data?: Buffer }
    | { kind: "link"; target: string }
    | { kind: "folder" | "special" }
  );

const MAX_LINK_HOPS = 40;

/** One name in one real folder of a draft. The disk is asked about it once, when it is first met. */
export class Place {
  /** The absolute path, with no link on the way. */
  readonly path: string;
  /** The folder that holds it; for the top of the disk, itself. */
  readonly parent: Place;
  /** What is there, or is planned there. */
  entry: Entry | undefined;
  #isPlanned = false;
  #children = new Map<string, Place>();
  #names: Set<string> | undefined;

  private constructor(path: string, parent: Place | undefined, entry: Entry | undefined) {
    this.path = path;
    this.parent = parent ?? this;
    this.entry = entry;
  }

  /** The place of a real folder. */
  static ofFolder(path: string): Place {
    const parent = path === dirname(path) ? undefined : Place.ofFolder(dirname(path));
    const place = new Place(path, parent, { kind: "folder" });
    if (parent) parent.#children.set(basename(path), place);
    return place;
  }

  /** The names in this folder. */
  get names(): Set<string> {
    return this.#names ??= new Set(this.#isPlanned ? [] : readdirSync(this.path));
  }

  /** The place of a name in this folder, whether or not anything is there. */
  child(name: string): Place {
    if (name === "" || name === ".") return this;
    if (name === "..") return this.parent;
    if (!this.#children.has(name)) {
      const path = this.path.endsWith(sep) ? this.path + name : this.path + sep + name;
      this.#children.set(name, new Place(path, this, this.#isPlanned ? undefined : onDisk(path)));
    }
    return this.#children.get(name)!;
  }

  /** The place that a path from this folder names; `undefined` if a folder on the way is missing. */
  locate(path: string, trail = { path, hops: 0 }): Place | undefined {
    const fromHere = isAbsolute(path) ? toPosix(relative(this.path, path)) : path;
    // A path on another Windows drive stays absolute.
    if (isAbsolute(fromHere)) return Place.ofFolder(dirname(path)).child(basename(path));
    return fromHere.split("/").reduce<Place | undefined>((place, name) => {
      const folder = place && place.#resolve(trail);
      return folder?.entry?.kind === "folder" ? folder.child(name) : undefined;
    }, this);
  }

  /** The place that a path leads to, through a final link too; `undefined` if nothing is there. */
  follow(path: string, trail = { path, hops: 0 }): Place | undefined {
    const place = this.locate(path, trail);
    return place && place.#resolve(trail);
  }

  /** Puts something else here, or nothing. */
  plan(entry: Entry | undefined): void {
    this.parent.names[entry ? "add" : "delete"](basename(this.path));
    this.entry = entry;
    this.#isPlanned = true;
    this.#children = new Map();
    this.#names = undefined;
  }

  #resolve(trail: { path: string; hops: number }): Place | undefined {
    if (this.entry?.kind !== "link") return this.entry && this;
    if (++trail.hops <= MAX_LINK_HOPS) return this.parent.follow(this.entry.target, trail);
    throw new UserError({
      message: "The symbolic links here form a loop.",
      file: trail.path,
      remedy: "Replace one of them with a real file, or delete it.",
    });
  }
}

function onDisk(path: string): Entry | undefined {
  const stats = lstatIfExists(path);
  if (stats === undefined) return undefined;
  if (stats.isSymbolicLink()) return { kind: "link", target: toPosix(readlinkSync(path)) };
  const { mode, size, ino: inode } = stats;
  if (stats.isFile()) return { kind: "file", mode: mode & 0o777, size, inode };
  return { kind: stats.isDirectory() ? "folder" : "special", inode };
}
