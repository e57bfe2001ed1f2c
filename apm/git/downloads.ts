import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import process from "node:process";
import { sha256 } from "../../internal/hash.ts";
import { canonicalRepo, type GitSource, lastSegment } from "../manifest/dependency.ts";
import { type Env, isEnabled, type Project } from "../project.ts";
import type { ApmConfig, FetchOptions } from "../types.ts";
import { gitEnvironment, remoteUrl } from "./remote.ts";
import { type Limiter, Repository } from "./repository.ts";
import { Store } from "./store.ts";

/** Gives the one {@linkcode Repository} that a run has for a source. */
export type Downloads = (source: GitSource) => Repository;

/** Runs `work` with access to remotes, and cleans up when it and all that it started have ended. */
export async function withDownloads<T>(
  project: Project,
  config: ApmConfig,
  options: FetchOptions & { refresh?: boolean },
  work: (downloads: Downloads) => Promise<T>,
): Promise<T> {
  const prefersSsh = project.env.APM_GIT_PROTOCOL
    ? project.env.APM_GIT_PROTOCOL.toLowerCase() === "ssh"
    : config["prefer-ssh"];
  const protocol = options.protocol ?? (prefersSsh ? "ssh" : "https");
  const limit = limiter(Math.max(1, options.parallelDownloads ?? config["parallel-downloads"]));
  const repositories = new Map<string, Repository>();
  let env: Env | undefined;
  let cache: string | undefined;
  let temporary: string | undefined;

  const downloads: Downloads = (source) => {
    env ??= gitEnvironment(project.env);
    cache ??= openCache(project) ?? (temporary = temporaryFolder(config));
    const repo = canonicalRepo(source, env);
    const name = `${lastSegment(repo)}-${
      sha256(`${source.host}:${source.port}/${repo}`).slice(0, 16)
    }`;
    if (!repositories.has(name)) {
      const remote = { source, url: remoteUrl(source, protocol, env), env };
      const store = new Store(join(cache, name));
      repositories.set(name, new Repository(remote, store, limit, options.refresh ?? false));
    }
    return repositories.get(name)!;
  };
  try {
    return await work(downloads);
  } finally {
    if (temporary) rmSync(temporary, { recursive: true, force: true });
  }
}

/** The shared cache; `undefined` if it is switched off or cannot be made, as in a read-only home. */
function openCache({ env, home }: Project): string | undefined {
  if (isEnabled(env.APM_NO_CACHE)) return undefined;
  const system = process.platform === "win32" ? env.LOCALAPPDATA : env.XDG_CACHE_HOME ||
    (process.platform === "darwin" ? join(home, "Library/Caches") : undefined);
  const folder = resolve(env.APM_CACHE_DIR || system || join(home, ".cache"), "napm", "git-1");
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return folder;
  } catch {
    return undefined;
  }
}

function temporaryFolder(config: ApmConfig): string {
  const parent = resolve(config["temp-dir"] ?? tmpdir());
  mkdirSync(parent, { recursive: true });
  return mkdtempSync(join(parent, "napm-"));
}

function limiter(slots: number): Limiter {
  const waiting: (() => void)[] = [];
  return async (job) => {
    if (slots > 0) slots--;
    else await new Promise<void>((start) => waiting.push(start));
    try {
      return await job();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else slots++;
    }
  };
}
