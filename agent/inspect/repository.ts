import { realpathSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import process from "node:process";
import { UserError } from "../../internal/errors.ts";
import { type GitResult, runGit } from "../../internal/git.ts";
import { realPathSoFar, toPosix } from "../../internal/paths.ts";
import type { AgentOptions } from "../types.ts";

/** What git knows of a work tree. Folders are real, absolute paths. */
export interface Repository {
  root: string;
  /** This work tree's own git folder. */
  gitFolder: string;
  /** The git folder that all work trees share. */
  commonFolder: string;
  /** Where git looks for hooks, which `core.hooksPath` may change. */
  hooksFolder: string;
  /** The value of `core.hooksPath`, and whether it comes from this repository's own settings. */
  hooksPath?: { value: string; own: boolean };
  /** False if `core.symlinks` says that links do not work here. */
  symlinks: boolean;
  ignoreCase: boolean;
  hashAlgorithm: "sha1" | "sha256";
  env: Record<string, string | undefined>;
}

// Inside a hook these are set for the hook's own folder, which need not be ours.
const REDIRECTING_VARIABLES =
  /^GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|(LITERAL|GLOB|NOGLOB|ICASE)_PATHSPECS)$/;

/** Asks git about the repository that holds `cwd`. */
export async function findRepository(options: AgentOptions): Promise<Repository> {
  const cwd = resolve(options.cwd);
  const env = Object.fromEntries(
    Object.entries({ ...process.env, ...options.env })
      .filter(([name, value]) => value !== undefined && !REDIRECTING_VARIABLES.test(name)),
  );
  const questions = ["--show-toplevel", "--absolute-git-dir", "--git-common-dir", "--git-path"];
  const [places, config] = await Promise.all([
    runGit(["rev-parse", ...questions, "hooks", "--show-object-format"], { cwd, env }),
    runGit(["config", "-z", "--show-scope", "--get-regexp", "^core\\."], { cwd, env }),
  ]);
  if (places.code !== 0) throw notAWorkTree(cwd, places);
  const answers = places.stdout.toString().split("\n").slice(0, -1);
  if (answers.length !== 5) {
    throw new UserError({
      message: "The path holds a line break.",
      file: cwd,
      remedy: "Rename it.",
    });
  }
  const [root, gitFolder, commonFolder, hooksFolder] = answers.slice(0, 4)
    .map((place) => realPathSoFar(resolve(realpathSync(cwd), place)));
  refuseHomeFolder(root!, env);

  const settings = readSettings(config.stdout.toString());
  const isOff = (key: string): boolean => /^(false|no|off|0|)$/i.test(settings.get(key)!.value);
  return {
    root: root!,
    gitFolder: gitFolder!,
    commonFolder: commonFolder!,
    hooksFolder: hooksFolder!,
    hooksPath: settings.get("core.hookspath"),
    symlinks: !settings.has("core.symlinks") || !isOff("core.symlinks"),
    ignoreCase: settings.has("core.ignorecase") && !isOff("core.ignorecase"),
    hashAlgorithm: answers[4] === "sha256" ? "sha256" : "sha1",
    env,
  };
}

/** Runs a git command that prints paths ended by NUL. `allowed` is its highest harmless code. */
export async function gitPaths(
  { root, env }: Repository,
  args: readonly string[],
  { input, allowed = 0 }: { input?: string; allowed?: number } = {},
): Promise<string[]> {
  const { code, stdout, stderr } = await runGit(args, { cwd: root, env, input });
  if (code < 0 || code > allowed) throw gitFailure(stderr);
  return stdout.toString().split("\0").slice(0, -1);
}

/** How messages name a file of the shared git folder: by its path from the work tree. */
export function gitFileName({ root, commonFolder }: Repository, path: string): string {
  return toPosix(relative(root, join(commonFolder, path)));
}

/** The error for a git command that failed. */
export function gitFailure(stderr: string): UserError {
  return new UserError({
    message: `Git failed: ${stderr.trim().replace(/^(fatal|error): /, "")}`,
    remedy: "Put that right and run the command again. Nothing was changed.",
  });
}

function readSettings(output: string): Map<string, { value: string; own: boolean }> {
  const entries = output.matchAll(/([^\0]*)\0([^\0\n]*)(?:\n([^\0]*))?\0/g);
  return new Map([...entries].map(([, scope, key, value = "true"]) => [
    key!,
    { value, own: scope === "local" || scope === "worktree" },
  ]));
}

function notAWorkTree(cwd: string, { stderr }: GitResult): UserError {
  if (/dubious ownership|bad config/.test(stderr)) return gitFailure(stderr);
  return new UserError({
    message: "This folder is not in the work tree of a git repository.",
    file: cwd,
    remedy: 'Change to your project, or run "git init" here first.',
  });
}

/** With dotfiles under git, any folder without a repository of its own belongs to that one. */
function refuseHomeFolder(root: string, env: Repository["env"]): void {
  const home = env.HOME ?? env.USERPROFILE;
  if (!home || realPathSoFar(resolve(home)) !== root) return;
  throw new UserError({
    message: "This repository is your home folder, where the tools keep their personal settings.",
    file: root,
    remedy: 'Run "git init" in your project first.',
  });
}
