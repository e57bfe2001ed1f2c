import { readFileSync, statSync } from "node:fs";
import { basename, join, relative, resolve } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { isInside, realPathSoFar } from "../../internal/paths.ts";
import { lstatIfExists, unlessMissing } from "../../internal/read_file.ts";
import type { Repository } from "../git/repository.ts";
import type { LockEntry } from "../lock/read_lock.ts";
import { type Dependency, folderOf, type LocalSource, singleFile } from "../manifest/dependency.ts";
import { type Files, hashPackage, PIN, readFolder } from "../packages/files.ts";
import { buildPackage, openPackage, type Package } from "../packages/package.ts";
import { SKILL_SOURCES } from "../packages/plugin.ts";
import { MODULES, type Project } from "../project.ts";

/** Takes note of a path, from the project's root, on which an install's outcome depends. */
export type Watch = (path: string) => void;

/** The full path of a local package. */
export function placeOf(source: LocalSource, { root, home }: Project): string {
  const written = (source.anchor ?? source.path).replaceAll("\\", "/");
  return written.startsWith("~/") ? resolve(home, `./${written.slice(2)}`) : resolve(root, written);
}

/** Reads a local package from where it lives. */
export function loadLocal(
  dependency: Dependency,
  source: LocalSource,
  project: Project,
  watch: Watch,
): Package {
  const place = placeOf(source, project);
  const stats = unlessMissing(() => statSync(place));
  const isFile = singleFile(place) !== undefined;
  if (!stats || stats.isFile() !== isFile) {
    throw new UserError({
      message: stats ? `${place} is not a package.` : `${place} does not exist.`,
      remedy: "Name a package's folder, or a .prompt.md, .instructions.md or .agent.md file.",
    });
  }
  const fromRoot = relative(project.root, place);
  const [root, real] = [realPathSoFar(project.root), realPathSoFar(place)];
  if (isInside(join(root, MODULES), real)) {
    throw new UserError({
      message: `A local package cannot live in ${MODULES}/, whose files are replaced and deleted.`,
      remedy: "Move it to another folder.",
    });
  }
  if (real === root) {
    throw new UserError({
      message: "A project cannot depend on itself.",
      remedy: "Its .apm/ folder is deployed without being listed.",
    });
  }
  watch(fromRoot);
  const files: Files = isFile
    ? new Map([[basename(place), { data: readFileSync(place), executable: false }]])
    : readFolder(place, {
      followLinksWithin: place,
      skip(name, path) {
        // A project inside its package would otherwise be copied into itself, deeper each time.
        if (name === ".git" || join(real, path) === root) return true;
        watch(join(fromRoot, path));
        return false;
      },
    });
  return buildPackage(files, dependency, project.env);
}

/** The copy in `apm_modules/`, if its hash proves it to be the locked package. */
export function loadInstalled(
  dependency: Dependency,
  locked: LockEntry,
  project: Project,
): Package | undefined {
  const folder = join(project.root, folderOf(dependency));
  if (locked.hash === undefined || !lstatIfExists(folder)?.isDirectory()) return undefined;
  const files = readFolder(folder, { skip: (name, path) => path === PIN || name === ".git" });
  return hashPackage(files) === locked.hash
    ? openPackage(files, dependency, project.env, locked.hash)
    : undefined;
}

/** Reads a package from the cache or its remote. */
export async function loadRemote(
  dependency: Dependency,
  commit: string,
  repository: Repository,
  project: Project,
): Promise<Package> {
  const { path } = dependency.source;
  const files = await repository.read(commit, path);
  if (files.size > 0) return buildPackage(files, dependency, project.env, commit);
  throw new UserError({
    message: `${repository.remote.url} has ${path ? `no "${path}"` : "no files"} at ${
      commit.slice(0, 7)
    }.`,
    remedy: "Check the path, and its letter case.",
  });
}

/** Refuses a package that is not what the lock says it is. */
export function verifyHash({ files, hash }: Package, locked: LockEntry): void {
  if (locked.hash === undefined || locked.hash === hash) return;
  // APM 0.28 hashed plugins without this generated file.
  const older = new Map(files);
  if (older.delete(SKILL_SOURCES) && hashPackage(older) === locked.hash) return;
  throw new UserError({
    message: `The content is not what the lock records: its hash is ${hash}, not ${locked.hash}.`,
    remedy: 'If you trust the new content, run "napm install --update".',
  });
}
