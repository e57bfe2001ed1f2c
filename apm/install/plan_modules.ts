import { Buffer } from "node:buffer";
import { join, posix } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { walkFiles } from "../../internal/walk.ts";
import { type Disk, sameMode } from "../disk.ts";
import { singleFile } from "../manifest/dependency.ts";
import { type File, PIN, textFile } from "../packages/files.ts";
import { MODULES } from "../project.ts";
import type { Resolved } from "../resolve/resolve.ts";

/**
 * Makes each package's folder hold exactly its files, and empties the `obsolete` folders of all
 * else, but for the `spared`. One package may lie inside another's folder, so they are planned together.
 */
export function planModules(
  disk: Disk,
  packages: readonly Resolved[],
  obsolete: readonly string[],
  spared: readonly string[],
): void {
  const wanted = new Map<string, { file: File; isInPlace: boolean }>();
  for (
    const { folder, package: content, version, dependency, isInPlace } of packages.toSorted((
      a,
      b,
    ) => a.folder.length - b.folder.length)
  ) {
    for (const [path, file] of content.files) wanted.set(`${folder}/${path}`, { file, isInPlace });
    if (version && !singleFile(dependency.source.path)) {
      const file = textFile(`{"schema_version": 1, "resolved_commit": "${version.commit}"}`);
      wanted.set(`${folder}/${PIN}`, { file, isInPlace: false });
    }
    const link = disk.obstacle(`${folder}/${PIN}`);
    if (link !== undefined) {
      throw new UserError({
        message: "A package belongs here, but this is a link or a file.",
        file: link,
        remedy: "Remove it. To work on a package in place, depend on it by its local path.",
      });
    }
  }

  const emptied: string[] = [];
  for (const folder of new Set([...obsolete, ...packages.map(({ folder }) => folder)])) {
    const { files, emptyFolders } = contentsOf(disk, folder);
    emptied.push(...emptyFolders);
    for (const path of files) {
      if (
        wanted.has(path) || disk.isRemoved(path) ||
        spared.some((each) => path.startsWith(`${each}/`))
      ) continue;
      disk.remove(path);
      emptied.push(path);
    }
  }
  disk.removeEmptyFolders([...emptied, ...obsolete]);

  for (const [path, { file, isInPlace }] of wanted) {
    if (isInPlace && disk.stat(path)) continue;
    const existing = disk.obstacle(path) === undefined && !disk.isRemoved(path)
      ? disk.read(path)
      : undefined;
    if (!existing || Buffer.compare(existing.data, file.data) !== 0 || !sameMode(existing, file)) {
      disk.write(path, file);
    }
  }
}

/**
 * The files and links below a folder, less our own at the top of `apm_modules/` and any
 * repository; and the folders with nothing in them, which a killed run may have left.
 */
function contentsOf(disk: Disk, folder: string): { files: string[]; emptyFolders: Set<string> } {
  const contents = { files: [] as string[], emptyFolders: new Set<string>() };
  if (!disk.stat(folder)?.isDirectory() || disk.obstacle(folder) !== undefined) return contents;
  walkFiles(join(disk.root, folder), {
    skip(name, inner, isFolder) {
      if (name === ".git" || (folder === MODULES && inner.startsWith("."))) return true;
      const path = `${folder}/${inner}`;
      contents.emptyFolders.delete(posix.dirname(path));
      if (isFolder) contents.emptyFolders.add(path);
      else contents.files.push(path);
      return false;
    },
  });
  return contents;
}
