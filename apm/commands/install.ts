import { UsageError, UserError } from "../../internal/errors.ts";
import { sync, type SyncRequest } from "../install/sync.ts";
import { lockEntries } from "../lock/read_lock.ts";
import { identityOf } from "../manifest/dependency.ts";
import { missingManifest } from "../manifest/find_manifest.ts";
import { parseManifest } from "../manifest/manifest.ts";
import { parseSource } from "../manifest/parse_source.ts";
import { MANIFEST, openProject, type Project } from "../project.ts";
import type {
  ChangeOptions,
  InstallOptions,
  InstallResult,
  LockOptions,
  UninstallOptions,
  UpdateOptions,
} from "../types.ts";
import { findIdentity } from "./find_package.ts";

/** Installs all that the manifest lists, after adding `packages` to it. */
export async function install(options: InstallOptions): Promise<InstallResult> {
  const project = openProject(options);
  const { env } = project;
  checkOptions(options);
  const added = (options.packages ?? []).map((word) => parseSource(word, env));
  const ids = added.map(({ source }) => identityOf(source, env));
  const isUpdating = options.update || options.refresh;
  return await sync(project, options, {
    mode: "install",
    overSsh: new Set(
      ids.filter((_, i) => added[i]!.source.kind === "git" && added[i]!.source.scheme === "ssh"),
    ),
    updating: isUpdating ? () => (id) => ids.length === 0 || ids.includes(id) : undefined,
    edit: added.length === 0 ? undefined : async (text, _lock, warn) => {
      const { addPackage } = await import("./add_packages.ts");
      let edited = text ?? await (await import("./init.ts")).newManifest(project, options);
      for (const dependency of added) {
        edited = await addPackage(edited, dependency, options, project, warn);
      }
      return edited;
    },
  });
}

/** Moves the named packages, or all, to the newest commits that their refs allow. */
export function update(options: UpdateOptions): Promise<InstallResult> {
  const project = openProject(options);
  return sync(project, options, {
    mode: "install",
    updating: named(options.packages ?? [], project),
  });
}

/** Resolves the manifest and writes the lock, and no other file. */
export function lock(options: LockOptions): Promise<InstallResult> {
  const project = openProject(options);
  return sync(project, options, {
    mode: "lock",
    updating: options.update ? named([], project) : undefined,
  });
}

/** Removes the packages that the manifest no longer reaches. */
export function prune(options: ChangeOptions): Promise<InstallResult> {
  return sync(openProject(options), options, { mode: "prune" });
}

/** Takes packages out of the manifest, with all that only they needed. */
export function uninstall(options: UninstallOptions): Promise<InstallResult> {
  const project = openProject(options);
  const { env } = project;
  return sync(project, options, {
    mode: "uninstall",
    async edit(original, lock) {
      const { editManifest } = await import("../manifest/edit_manifest.ts");
      const text = original ?? missingManifest(project);
      const { dependencies } = parseManifest(text, env);
      const locked = lockEntries(lock);
      const all = [...dependencies, ...locked.map(({ dependency }) => dependency)];
      const ids = options.packages.map((word) => findIdentity(word, all, env, lock));
      const listed = dependencies.filter(({ source }) => ids.includes(identityOf(source, env)));
      // A direct entry that is only in the lock is what an interrupted uninstall leaves.
      const indirect = locked.find(({ id, depth }) =>
        depth > 1 && ids.includes(id) &&
        !listed.some(({ source }) => identityOf(source, env) === id)
      );
      if (indirect) {
        throw new UserError({
          message: `${indirect.id} is not in ${MANIFEST}; another package needs it.`,
          remedy: `Run "napm deps why ${indirect.id}" to see which.`,
        });
      }
      return listed.reduceRight(
        (rest, { section, index }) => editManifest(rest, { section, index }),
        text,
      );
    },
  });
}

function named(words: readonly string[], { env }: Project): SyncRequest["updating"] {
  return (manifest, lock) => {
    const all = [
      ...manifest.dependencies,
      ...lockEntries(lock).map(({ dependency }) => dependency),
    ];
    const ids = words.map((word) => findIdentity(word, all, env, lock));
    return (id) => ids.length === 0 || ids.includes(id);
  };
}

function checkOptions(
  { frozen, update, refresh, packages = [], skills = [], only }: InstallOptions,
): void {
  const fail = (message: string): never => {
    throw new UsageError({ message, remedy: 'Run "napm install --help" for usage.' });
  };
  if (frozen && (update || refresh || packages.length > 0)) {
    fail("--frozen cannot add or update packages.");
  }
  if (skills.length > 0 && packages.length === 0) {
    fail("--skill needs the package to take the skills from.");
  }
  if (only === "mcp" && packages.length > 0) fail("--only mcp cannot add packages.");
}
