import { Draft } from "../draft.ts";
import { SETUP_FILE } from "../layout.ts";
import { type Ledger, readLedger } from "../outputs/ledger.ts";
import { Plan } from "../plan.ts";
import type { Tool } from "../tools.ts";
import type { AgentStatusOptions } from "../types.ts";
import { readApmFiles } from "./apm_files.ts";
import { gitPaths } from "./git.ts";
import { findRepository, type Repository } from "./repository.ts";
import { detectedTools, requestedTools, savedTools } from "./select_tools.ts";
import { emptySetup, readSetup, type SetupRecord } from "./setup_record.ts";
import { refuseSkippedFiles } from "./skipped_files.ts";

/** A repository as it was found, and the changes planned for it so far. */
export interface Project {
  readonly repository: Repository;
  /** The work tree. */
  readonly tree: Draft;
  /** The git folder that all work trees share. */
  readonly gitTree: Draft;
  readonly plan: Plan;
  /** The setup record as it was found; `undefined` if `init` has not been run. */
  readonly saved: SetupRecord | undefined;
  /** The setup record as it will be saved. */
  readonly setup: SetupRecord;
  tools: readonly Tool[];
  /** What was generated in this work tree; `undefined` if it has never been linked. */
  readonly ledger: Ledger | undefined;
  readonly apmFiles: ReadonlySet<string>;
  /** The paths in git's index, by {@linkcode indexKey}. */
  readonly tracked: Map<string, string>;
  /** The tracked paths that git does not look at, as in a sparse checkout. */
  readonly skipped: ReadonlySet<string>;
  /** The files that are neither tracked nor ignored. */
  readonly untracked: string[];
}

/** Gathers all that planning needs to know. It changes nothing. */
export async function inspect(options: AgentStatusOptions): Promise<Project> {
  const requested = options.tools && requestedTools(options.tools);
  const repository = findRepository(options);
  const tree = new Draft(repository.root);
  const gitTree = new Draft(repository.commonFolder);
  const saved = await readSetup(tree);
  const setup = structuredClone(saved) ?? emptySetup();
  const [tracked, untracked] = [new Map<string, string>(), [] as string[]];
  const skipped = new Set<string>();
  // Each path comes after its tag and a space.
  for (const line of gitPaths(repository, ["ls-files", "-ztco", "--exclude-standard"])) {
    const path = line.slice(2);
    if (line[0] === "?") untracked.push(path);
    else tracked.set(indexKey(repository, path), path);
    if (line[0] === "S") skipped.add(path);
  }
  // Without its record, a repository that is set up would pass for a new one.
  if (!saved) refuseSkippedFiles({ repository, skipped }, [SETUP_FILE]);
  if (requested) setup.detectTools = false;
  return {
    repository,
    tree,
    gitTree,
    plan: new Plan(),
    saved,
    setup,
    tools: requested ?? (saved ? savedTools(saved.tools) : detectedTools(tree)),
    ledger: readLedger(gitTree, repository),
    apmFiles: await readApmFiles(tree),
    tracked,
    skipped,
    untracked,
  };
}

/** Whether git tracks a path, or anything in the folder there. */
export function isTracked({ repository, tracked, tree }: Project, path: string): boolean {
  const has = (path: string): boolean => tracked.has(indexKey(repository, path));
  return has(path) ||
    tree.entry(path)?.kind === "folder" && tree.walk(path).some((name) => has(`${path}/${name}`));
}

/** The first folder on the way to a path that is not this project's to write in, if any. */
export function obstacleOn(
  { repository, tracked, tree }: Project,
  path: string,
): string | undefined {
  for (let end = path.indexOf("/"); end !== -1; end = path.indexOf("/", end + 1)) {
    const folder = path.slice(0, end);
    // Git tracks a folder itself only if it is a submodule, which need not be checked out.
    if (tracked.has(indexKey(repository, folder))) return folder;
    const kind = tree.entry(folder)?.kind;
    if (kind && (kind !== "folder" || tree.entry(`${folder}/.git`))) return folder;
  }
  return undefined;
}

/** Plans to take a path out of git's index, and says whether it was in it. */
export function untrack({ repository, tracked, plan }: Project, path: string): boolean {
  const spelling = tracked.get(indexKey(repository, path));
  if (spelling !== undefined) plan.index.untrack.add(spelling);
  return tracked.delete(indexKey(repository, path));
}

/** Plans to put a path into git's index. */
export function track({ repository, tracked, plan }: Project, path: string): void {
  tracked.set(indexKey(repository, path), path);
  plan.index.track.add(path);
}

/** On a disk that ignores letter case, `claude.md` in the index is `CLAUDE.md`. */
function indexKey({ ignoresCase }: Repository, path: string): string {
  return ignoresCase ? path.toLowerCase() : path;
}
