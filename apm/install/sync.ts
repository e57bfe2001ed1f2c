import { join, posix } from "node:path";
import { formatProblem, type Problem, UserError } from "../../internal/errors.ts";
import { applyChanges } from "../../internal/file_changes.ts";
import { lstatIfExists } from "../../internal/read_file.ts";
import { writeFileAtomic } from "../../internal/write_file.ts";
import { readConfig } from "../config.ts";
import { byCodePoint } from "../formats/order.ts";
import { withDownloads } from "../git/downloads.ts";
import { type Lock, readLock, requireLock } from "../lock/read_lock.ts";
import { identityOf } from "../manifest/dependency.ts";
import { asSaved } from "../manifest/edit_lines.ts";
import { missingManifest, projectAbove } from "../manifest/find_manifest.ts";
import { type Manifest, parseManifest, readManifestText } from "../manifest/manifest.ts";
import {
  CONFIG_FILES,
  LOCK_NAMES,
  MANIFEST,
  MODULES,
  type Project,
  type Warn,
} from "../project.ts";
import { resolvePackages } from "../resolve/resolve.ts";
import { selectTargets } from "../targets/select.ts";
import { TARGETS } from "../targets/targets.ts";
import type { InstallOptions, InstallResult } from "../types.ts";
import { exclusively } from "./exclusive.ts";
import { makePlan, type Mode, type Plan, type PlanInput } from "./plan.ts";
import { packageChanges } from "./package_changes.ts";
import { fingerprint, type State, STATE_FILE, stateKey } from "./state.ts";

/** How one command differs from a plain install. */
export interface SyncRequest {
  mode: Mode;
  /** Gives the manifest's new text. */
  edit?: (text: string | undefined, lock: Lock | undefined, warn: Warn) => string | Promise<string>;
  /** The identities of shorthand entries that are fetched over SSH this once. */
  overSsh?: ReadonlySet<string>;
  /** Gives a test for the packages to resolve again. */
  updating?: (manifest: Manifest, lock: Lock | undefined) => (id: string) => boolean;
}

/** Brings a project in line with its manifest: resolve, fetch, plan, and only then apply. */
export function sync(
  project: Project,
  options: InstallOptions,
  request: SyncRequest,
): Promise<InstallResult> {
  const run = (): Promise<InstallResult> => syncNow(project, options, request);
  return options.dryRun || !lstatIfExists(project.root) ? run() : exclusively(project.root, run);
}

async function syncNow(
  project: Project,
  options: InstallOptions,
  { mode, edit, overSsh, updating }: SyncRequest,
): Promise<InstallResult> {
  const { root, home, env } = project;
  // Inputs are fingerprinted before they are read, so that an edit during the run is seen by the next.
  const inputs = new Map<string, string>();
  const watch = (path: string): void => {
    const key = lstatIfExists(join(root, path))?.isDirectory() ? `${path || "."}/` : path;
    if (!inputs.has(key)) inputs.set(key, fingerprint(root, key));
  };
  for (const path of [MANIFEST, ...LOCK_NAMES]) watch(path);
  for (const path of Object.values(CONFIG_FILES)) {
    inputs.set(join(home, path), fingerprint(root, join(home, path)));
  }

  const config = readConfig(home);
  const lock = options.frozen ? requireLock(project) : readLock(project);
  const original = readManifestText(project)?.text;
  const editWarnings: Problem[] = [];
  const edited = await edit?.(original, lock, (problem) => void editWarnings.push(problem));
  const manifest = parseManifest(edited ?? original ?? missingManifest(project), env);
  for (const { source } of manifest.dependencies) {
    if (source.kind === "git" && overSsh?.has(identityOf(source, env))) source.scheme ??= "ssh";
  }
  const selection = selectTargets(root, {
    option: options.targets,
    manifest: manifest.targets,
    config: config["default-target"],
    lock,
  });
  const isUpdating = updating?.(manifest, lock) ?? (() => false);
  const unlocked = options.frozen
    ? "refuse"
    : mode === "uninstall" || mode === "prune" || options.only === "mcp"
    ? "skip"
    : "resolve";
  const { packages, warnings } = await withDownloads(
    project,
    config,
    options,
    (downloads) =>
      resolvePackages({ project, manifest, lock, downloads, options, watch, isUpdating, unlocked }),
  ).catch((error) => Promise.reject(asSaved(error, original ?? "", manifest.text)));
  const above = original === undefined ? projectAbove(project) : undefined;

  const input: PlanInput = {
    mode,
    project,
    config,
    options,
    manifest,
    lock,
    selection,
    packages,
    watch,
  };
  const resultOf = (plan: Plan): InstallResult => ({
    packages: packageChanges(packages, lock, mode !== "lock" && options.only !== "mcp"),
    targets: selection.targets,
    changes: [
      ...plan.disk.changed,
      ...plan.home.changed.map((change) => ({ ...change, path: `~/${change.path}` })),
    ]
      .filter(({ path }) => mode === "prune" || !path.startsWith(`${MODULES}/`))
      .sort((a, b) => byCodePoint(a.path, b.path)),
    warnings: distinct([
      ...mode === "install" && selection.source === "default" ? [NO_TARGET] : [],
      ...above ? [{ message: `This starts a new project, inside the one in ${above}.` }] : [],
      ...editWarnings,
      ...warnings,
      ...plan.warnings,
      ...plan.passingWarnings,
    ]),
  });
  let plan = await makePlan(input);
  if (options.dryRun) return resultOf(plan);
  if (options.confirm && resultOf(plan).changes.length > 0) {
    if (!await options.confirm(resultOf(plan))) {
      return { ...resultOf(plan), packages: [], changes: [] };
    }
    plan = await makePlan(input);
  }
  if (readManifestText(project)?.text !== original) {
    throw new UserError({
      message: "The file was changed while packages were being fetched.",
      file: MANIFEST,
      remedy: "Run the command again.",
    });
  }

  applyChanges(root, plan.disk.changes);
  applyChanges(home, plan.home.changes);
  const result = resultOf(plan);
  if (mode !== "lock" && options.only !== "mcp") {
    const lasting = { ...result, warnings: distinct([...warnings, ...plan.warnings]) };
    saveState(input, plan, inputs, lasting);
  }
  return result;
}

const NO_TARGET: Problem = {
  message: "No tool was found in this project, so files are deployed for copilot and claude.",
  remedy: 'To choose, add a line such as "targets: [claude]" to apm.yml.',
};

function saveState(
  { mode, project, options, selection, packages }: PlanInput,
  plan: Plan,
  inputs: Map<string, string>,
  result: InstallResult,
): void {
  const { root } = project;
  if (packages.length === 0) return applyChanges(root, [{ kind: "remove", path: STATE_FILE }]);
  const written = new Set(plan.disk.changed.map(({ path }) => path));
  const isDetected = selection.source === "detection" || selection.source === "default";
  const watched = [
    ...plan.disk.watched,
    ...plan.home.watched.map((path) => posix.join(project.home, path)),
    ...isDetected
      ? Object.values(TARGETS).flatMap(({ signs }) => signs.map((sign) => sign.replace(/\/$/, "")))
      : [],
  ];
  const paths = [...new Set([...inputs.keys(), ...watched])];
  const state: State = {
    key: mode === "install" && plan.isLockCurrent && !options.force
      ? stateKey(project, options)
      : undefined,
    paths,
    fingerprints: paths.map((path) =>
      written.has(path) ? fingerprint(root, path) : inputs.get(path) ?? fingerprint(root, path)
    ),
    result: {
      ...result,
      changes: [],
      packages: result.packages.flatMap(({ previous: _, ...each }) =>
        each.status === "removed" ? [] : { ...each, status: "unchanged" }
      ),
    },
    deployed: Object.fromEntries(plan.deployments.map(({ path, hash }) => [path, hash])),
  };
  writeFileAtomic(join(root, STATE_FILE), JSON.stringify(state));
}

function distinct(problems: Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
}
