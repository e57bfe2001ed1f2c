import { type Dirent, readdirSync } from "node:fs";
import { errorCode } from "../../internal/errors.ts";
import { byCodePoint } from "../formats/order.ts";
import { MODULES } from "../project.ts";

/** What one walk of the project finds. Paths are from the root, which is the empty string. */
export interface Scan {
  /** The names of the files in each folder, other than dot files. */
  folders: Map<string, string[]>;
  /** The `*.instructions.md` files; those of a folder come before those below it. */
  instructions: string[];
  /** The `*.context.md`, `*.memory.md` and `*.agent.md` files. */
  companions: string[];
  /** The `AGENTS.md` and `CLAUDE.md` files. */
  contexts: string[];
}

const NEVER_ENTERED = new Set([".git", "node_modules", "__pycache__", "dist", "build", MODULES]);
/** Other people's code and tools' output. Its files count for placement, but its instructions are not ours. */
const THIRD_PARTY = new Set(
  ".pytest_cache .venv venv .tox .mypy_cache vendor third_party Pods bower_components jspm_packages .gradle target .next .nuxt .cache .turbo"
    .split(" "),
);

/** Walks the project once. Links to folders and nested repositories are not entered. */
export function scanProject(
  root: string,
  isExcluded: (folder: string, name: string) => boolean,
): Scan {
  const scan: Scan = { folders: new Map(), instructions: [], companions: [], contexts: [] };

  function visit(folder: string, isOurs: boolean): void {
    const entries = list(`${root}/${folder}`);
    if (folder !== "" && entries.some(({ name }) => name === ".git")) return;
    const prefix = folder && `${folder}/`;
    const files: string[] = [];
    const children: string[] = [];
    const instructions: string[] = [];
    for (const entry of entries) {
      const { name } = entry;
      if (entry.isDirectory()) {
        if (!NEVER_ENTERED.has(name) && !isExcluded(folder, name)) children.push(name);
        continue;
      }
      if (name[0] !== ".") files.push(name);
      if (!name.endsWith(".md") || !entry.isFile()) continue;
      if (name === "AGENTS.md" || name === "CLAUDE.md") scan.contexts.push(prefix + name);
      else if (!isOurs) continue;
      else if (name.endsWith(".instructions.md") && !isExcluded(folder, name)) {
        instructions.push(prefix + name);
      } else if (/\.(context|memory|agent)\.md$/.test(name)) scan.companions.push(prefix + name);
    }
    scan.folders.set(folder, files);
    scan.instructions.push(...instructions.sort(byCodePoint));
    for (const name of children.sort(byCodePoint)) {
      const isThirdParty = THIRD_PARTY.has(name);
      if (!(isThirdParty && name[0] === ".")) visit(prefix + name, isOurs && !isThirdParty);
    }
  }

  visit("", true);
  return scan;
}

function list(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    // A folder that we may not read, such as a database's volume, holds nothing for us.
    if (["EACCES", "EPERM", "ENOENT"].includes(errorCode(error) ?? "")) return [];
    throw error;
  }
}
