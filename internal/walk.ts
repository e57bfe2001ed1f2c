import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { isInside } from "./paths.ts";

/** Options for {@linkcode walkFiles}. */
export interface WalkOptions {
  /** Leaves out a file, or a folder with all it holds. */
  skip?: (name: string, path: string, isFolder: boolean) => boolean;
  /** Follows links that stay inside this folder. Other links are passed over. */
  followLinksWithin?: string;
}

/** The files below `root`, as sorted relative paths with forward slashes. */
export function walkFiles(root: string, options: WalkOptions = {}): string[] {
  const boundary = options.followLinksWithin && realpathSync(options.followLinksWithin);
  const files: string[] = [];
  const open = new Set<string>();

  function follow(link: string): { real: string; stats: Stats } | undefined {
    if (!boundary) return undefined;
    try {
      const real = realpathSync(link);
      return isInside(boundary, real) ? { real, stats: statSync(real) } : undefined;
    } catch {
      return undefined; // It dangles or loops.
    }
  }

  function visit(folder: string, prefix: string): void {
    if (open.has(folder)) return;
    open.add(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      const link = entry.isSymbolicLink() ? follow(join(folder, entry.name)) : undefined;
      const found: Dirent | Stats = link?.stats ?? entry;
      const path = prefix + entry.name;
      if (options.skip?.(entry.name, path, found.isDirectory())) continue;
      if (found.isDirectory()) visit(link?.real ?? join(folder, entry.name), `${path}/`);
      else if (found.isFile()) files.push(path);
    }
    open.delete(folder);
  }

  visit(realpathSync(root), "");
  return files.sort();
}
