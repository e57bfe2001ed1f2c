import { UserError } from "../../internal/errors.ts";
import { readConfig } from "../config.ts";
import { withDownloads } from "../git/downloads.ts";
import type { Repository } from "../git/repository.ts";
import { type LockEntry, readLock, requireLock } from "../lock/read_lock.ts";
import { type GitSource, identityOf } from "../manifest/dependency.ts";
import { readManifestIfExists } from "../manifest/manifest.ts";
import { parseSource, refuse } from "../manifest/parse_source.ts";
import { openProject, type Project } from "../project.ts";
import { numberIn, releases, versionsFor } from "../resolve/versions.ts";
import type { FetchOptions, OutdatedPackage, PackageOptions, RemoteRef } from "../types.ts";
import { findEntry } from "./find_package.ts";

/** Compares each locked package with its remote. */
export function outdated(options: FetchOptions): Promise<OutdatedPackage[]> {
  const project = openProject(options);
  const entries = [...requireLock(project).entries.values()];
  const sourceOf = sourcesIn(project);
  return withDownloads(
    project,
    readConfig(project.home),
    options,
    (downloads) =>
      Promise.all(entries.flatMap((entry) => {
        const source = sourceOf(entry);
        return source ? check(entry, source, downloads(source)) : [];
      })),
  );
}

/** The tags of a package's repository, releases first and highest first, and then its branches. */
export function listVersions(options: PackageOptions & FetchOptions): Promise<RemoteRef[]> {
  const project = openProject(options);
  const lock = options.package.includes("/") ? undefined : readLock(project);
  const source = lock
    ? sourcesIn(project)(findEntry(options.package, lock, project.env))
    : parseSource(options.package, project.env).source;
  if (source?.kind !== "git") {
    refuse("A local package has no versions.", "Name a package from git.");
  }
  return withDownloads(project, readConfig(project.home), options, async (downloads) => {
    const refs = await downloads(source).refs();
    const tags = new Set([
      ...(await releases(refs, source, "*")).map(({ ref }) => ref!),
      ...refs.tags.keys(),
    ]);
    return [
      ...[...tags].map((name): RemoteRef => ({ name, kind: "tag", commit: refs.tags.get(name)! })),
      ...[...refs.branches].map(([name, commit]): RemoteRef => ({ name, kind: "branch", commit })),
    ];
  });
}

/** Gives a locked package's source. Only the manifest knows whether that is reached over SSH. */
function sourcesIn(project: Project): (entry: LockEntry) => GitSource | undefined {
  const listed = readManifestIfExists(project)?.dependencies ?? [];
  const sources = new Map(listed.map(({ source }) => [identityOf(source, project.env), source]));
  return ({ id, dependency, data }) => {
    const source = sources.get(id) ?? dependency.source;
    return source.kind === "git"
      ? { ...source, scheme: data.is_insecure === true ? "http" : source.scheme }
      : undefined;
  };
}

async function check(
  { id, commit, dependency, data }: LockEntry,
  source: GitSource,
  repository: Repository,
): Promise<OutdatedPackage> {
  const tag = typeof data.resolved_ref === "string" && numberIn(data.resolved_ref)
    ? data.resolved_ref
    : undefined;
  const current = tag ?? commit?.slice(0, 7) ?? "unpinned";
  try {
    const refs = await repository.refs();
    const [wanted] = await versionsFor(repository, source, dependency.ref);
    const [latest] = tag ? await releases(refs, source, `>=${numberIn(tag)}`) : [];
    const isBehind = [wanted, latest].some((version) => version && version.commit !== commit);
    return {
      id,
      current,
      wanted: tag ? wanted!.ref : wanted!.commit.slice(0, 7),
      latest: latest?.ref,
      status: isBehind ? "outdated" : "current",
    };
  } catch (error) {
    if (error instanceof UserError) {
      return { id, current, status: "unknown", reason: error.problems[0]!.message };
    }
    throw error;
  }
}
