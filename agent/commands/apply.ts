import { applyChanges, type FileChange } from "../../internal/file_changes.ts";
import { git } from "../inspect/git.ts";
import type { Project } from "../inspect/project.ts";
import type { AgentReport } from "../types.ts";

/** Carries out the plan, unless it is a dry run, and reports it. */
export function finish(project: Project, dryRun = false): AgentReport {
  const { tree, gitTree, plan } = project;
  const untracked = [...plan.index.untrack]
    .filter((path) => !plan.index.track.has(path) && tree.entry(path));
  for (const path of untracked) plan.shared("untrack", path);
  if (!dryRun) {
    // Each stage runs inside the one before, so that a failure takes back all of them.
    const applyToGit = (): void =>
      applyChanges(gitTree.root, followedBy(gitTree.changes, () => updateIndex(project)));
    applyChanges(tree.root, followedBy(tree.changes, applyToGit));
  }
  return reportOf(project);
}

/** The plan as plain data. */
export function reportOf({ repository, tools, setup, plan }: Project): AgentReport {
  return {
    root: repository.root,
    tools: tools.map(({ id }) => id),
    hooks: setup.hooks,
    files: plan.files,
    changes: plan.changes,
    problems: plan.problems.map(({ problem }) => problem),
    warnings: plan.warnings,
    nextSteps: [...plan.nextSteps],
  };
}

/** Refuses to untrack a file whose staged text is in neither `HEAD` nor the work tree. */
export function refuseLossOfStagedText(project: Project): void {
  gitOnPaths(project, ["rm", "--cached", "--dry-run", "--quiet"], project.plan.index.untrack);
}

function* followedBy(changes: readonly FileChange[], last: () => void): Iterable<FileChange> {
  yield* changes;
  last();
}

function updateIndex(project: Project): void {
  const { untrack, track, reset } = project.plan.index;
  gitOnPaths(project, ["rm", "--cached", "--force", "--quiet"], untrack);
  gitOnPaths(project, ["add", "--force"], track);
  gitOnPaths(project, ["reset", "--quiet"], reset);
}

function gitOnPaths({ repository }: Project, args: string[], paths: ReadonlySet<string>): void {
  if (paths.size === 0) return;
  const fromInput = ["--pathspec-from-file=-", "--pathspec-file-nul"];
  git(repository, ["--literal-pathspecs", ...args, ...fromInput], { input: [...paths].join("\0") });
}
