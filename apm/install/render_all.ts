import { posix } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { didYouMean } from "../../internal/suggest.ts";
import type { Disk } from "../disk.ts";
import { findHiddenCharacters } from "../formats/hidden_characters.ts";
import { groupBy, sorted } from "../formats/order.ts";
import { ownedHooks } from "../hooks/merge_hooks.ts";
import { type MergedHook, renderHooks } from "../hooks/render_hooks.ts";
import { deployedPaths, type Lock, type Recorded } from "../lock/read_lock.ts";
import type { Approval, ExecutableKind, Gate } from "../manifest/executables.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { isSelfDefined } from "../manifest/mcp_server.ts";
import { hashFile } from "../packages/files.ts";
import type { Skill } from "../packages/primitives.ts";
import type { Warn } from "../project.ts";
import type { Watch } from "../resolve/load.ts";
import type { Resolved } from "../resolve/resolve.ts";
import type { Output, Provider } from "../targets/provider.ts";
import { renderMarkdown, renderSkill } from "../targets/render.ts";
import type { TargetName } from "../targets/target_names.ts";
import { SHARED_SKILLS, targetOfPath, TARGETS } from "../targets/targets.ts";
import { hookSource, packageProvider, projectProvider } from "./providers.ts";
import { warnOfMisnamedFiles, warnOfNoPlace } from "./unused_content.ts";

/** What decides which files a project's packages come to. */
export interface RenderContext {
  disk: Disk;
  manifest: Manifest;
  lock?: Lock;
  /** The targets that every package is deployed to. */
  active: TargetName[];
  /** The targets that keep the packages they have, and gain no others. */
  resting: TargetName[];
  gate?: Gate;
  /** The skills asked for in this run, which have to exist. */
  newSkills: readonly string[];
  trustsBin: boolean;
  usesLegacySkillPaths: boolean;
  isRemoving: boolean;
  force: boolean;
  watch: Watch;
  warn: Warn;
}

/** All that is to be deployed. */
export interface Rendered {
  outputs: Output[];
  hooks: MergedHook[];
  /** What the gate made of each package that has executables. */
  approvals: Map<string, Approval>;
}

const IN_BIN = /(^|\/)bin\//;

/** Converts every package, and then the project's own content, for its targets. */
export function renderAll(packages: readonly Resolved[], context: RenderContext): Rendered {
  const { disk, manifest, lock, active, resting, watch } = context;
  const hookSources = new Map(
    resting.map((
      target,
    ) => [target, new Set(ownedHooks(disk, target).map(({ source }) => source))]),
  );
  const legacy = new Set(deployedPaths(lock).map(([path]) => path.split("/", 2).join("/")));
  const rendered: Rendered = { outputs: [], hooks: [], approvals: new Map() };

  for (const resolved of [...packages, undefined]) {
    const candidates = [...active, ...resting];
    const provider = resolved
      ? packageProvider(resolved, candidates)
      : projectProvider(disk, manifest, candidates, watch);
    const source = hookSource(provider, resolved?.dependency.source.kind === "local");
    const recorded: Recorded = lock?.deployed.get(provider.id) ?? new Map();
    const had = new Set([...recorded.keys()].map(targetOfPath));
    provider.targets = provider.targets.filter((target) =>
      active.includes(target) || had.has(target) || hookSources.get(target)?.has(source)
    );
    // The shared folder rests on behalf of the tools that read it, whatever the package's limits.
    if (
      had.has("agent-skills") && resting.includes("agent-skills") &&
      !provider.targets.includes("agent-skills")
    ) {
      provider.targets.push("agent-skills");
    }

    if (!context.isRemoving) {
      const from = resolved?.dependency.source;
      if (from?.kind !== "git") {
        warnOfMisnamedFiles(provider, from?.anchor ?? from?.path ?? "", context.warn);
      }
      if (resolved) warnOfNoPlace(provider, context.warn);
    }

    const skills = chosenSkills(provider, resolved?.dependency.skills, context);
    const isApproved = approve(provider, resolved, skills, rendered.approvals, context);
    const folders = new Map<string, TargetName>();
    for (const target of provider.targets) {
      const own = `${TARGETS[target].root}/skills`;
      const isShared = TARGETS[target].skills === SHARED_SKILLS;
      const folder = isShared && (context.usesLegacySkillPaths || legacy.has(own))
        ? own
        : TARGETS[target].skills;
      if (
        !folders.has(folder) &&
        (active.includes(target) || folder !== SHARED_SKILLS || had.has("agent-skills"))
      ) folders.set(folder, target);
    }
    const skillFiles = [...folders].flatMap(([folder, target]) =>
      skills.flatMap((skill) => renderSkill(provider, skill, target, folder, context.warn))
    );
    const hooks = isApproved("hooks") === false
      ? undefined
      : renderHooks(provider, source, context.warn);
    const outputs = [
      ...renderMarkdown(provider, context.warn),
      ...withoutUntrustedBin(skillFiles, isApproved("bin"), recorded, context),
      ...hooks?.outputs ?? [],
    ];
    // Removing one package is not held up by what another already has in place.
    const isInPlace = ({ path, data }: Output): boolean =>
      context.isRemoving && recorded.get(path) === hashFile(data);
    const hookFiles = (hooks && !context.isRemoving ? provider.primitives.hooks : []).map((
      path,
    ) => ({ data: provider.file(path)!.data, origin: posix.join(provider.folder, path) }));
    checkHiddenCharacters(
      [...outputs.filter((output) => !isInPlace(output)), ...hookFiles],
      context,
    );
    for (const output of outputs) rendered.outputs.push(output);
    rendered.hooks.push(...hooks?.merged ?? []);
  }
  warnOfDroppedKeys(rendered.outputs, context.warn);
  return rendered;
}

/** One warning for each folder, however many packages it is true of. */
function warnOfDroppedKeys(outputs: Output[], warn: Warn): void {
  const lossy = outputs.filter(({ droppedKeys }) => droppedKeys?.length);
  for (const [folder, files] of groupBy(lossy, ({ path }) => posix.dirname(path))) {
    const keys = sorted(files.flatMap(({ droppedKeys }) => droppedKeys!)).join(", ");
    const where = files.length === 1 ? posix.basename(files[0]!.path) : `${files.length} files`;
    warn({
      message: `Front matter that this format has no place for is left out of ${where}: ${keys}.`,
      file: folder,
    });
  }
}

function chosenSkills(
  { id, primitives: { skills } }: Provider,
  names: string[] | undefined,
  { newSkills, warn }: RenderContext,
): Skill[] {
  if (names === undefined || skills[0]?.path === "") return skills;
  const isCalled = (skill: Skill, name: string): boolean =>
    name === skill.name || `/${skill.path}`.endsWith(`/${name}`);
  const known = sorted(skills.map(({ name }) => name));
  for (const missing of names.filter((name) => !skills.some((skill) => isCalled(skill, name)))) {
    const remedy = didYouMean(missing, known) ?? `Its skills are: ${known.join(", ") || "none"}.`;
    const problem = { message: `${id} has no skill "${missing}".`, remedy };
    if (newSkills.includes(missing)) throw new UserError(problem);
    warn(problem);
  }
  return skills.filter((skill) => names.some((name) => isCalled(skill, name)));
}

/** Gives whether each kind of executable is approved; `undefined` if the project has no rules. */
function approve(
  { id, primitives }: Provider,
  resolved: Resolved | undefined,
  skills: Skill[],
  approvals: Map<string, Approval>,
  { gate, warn }: RenderContext,
): (kind: ExecutableKind) => boolean | undefined {
  if (!resolved) return () => true;
  if (!gate) return () => undefined;
  const present = {
    hooks: primitives.hooks.length > 0,
    bin: skills.some(({ files }) => [...files.keys()].some((path) => IN_BIN.test(path))),
    mcp: resolved.package.manifest?.servers.some(isSelfDefined),
  };
  const kinds = (["hooks", "bin", "mcp"] as const).filter((kind) => present[kind]);
  const worst = (["denied", "gated_pending_approval", "deployed"] as const).find((approval) =>
    kinds.some((kind) => gate(id, kind) === approval)
  );
  if (worst) approvals.set(id, worst);
  const pending = kinds.filter((kind) => gate(id, kind) === "gated_pending_approval");
  if (pending.length > 0) {
    warn({
      message: `${id}: Its executables are held back: ${pending.join(", ")}.`,
      remedy: `To approve them, put "${id}: {${
        pending.map((kind) => `${kind}: true`).join(", ")
      }}" under executables.allow in apm.yml.`,
    });
  }
  return (kind) => gate(id, kind) === "deployed";
}

/** Without a rule, `bin/` needs the user's word, given now or when the lock was written. */
function withoutUntrustedBin(
  outputs: Output[],
  isApproved: boolean | undefined,
  recorded: Recorded,
  { trustsBin, warn }: RenderContext,
): Output[] {
  if (isApproved ?? trustsBin) return outputs;
  return outputs.filter(({ path, skill, owner }) => {
    if (!IN_BIN.test(path.slice(skill!.length))) return true;
    if (isApproved === false) return false;
    if (!recorded.has(path)) {
      warn({
        message: `${owner}: The bin/ folders of its skills are left out.`,
        remedy: "Pass --trust-bin to deploy them.",
      });
    }
    return recorded.has(path);
  });
}

/** Scans what is to be deployed, in which the escapes of its source have been decoded. */
function checkHiddenCharacters(
  files: Pick<Output, "data" | "origin">[],
  { force, warn }: RenderContext,
): void {
  const found = new Map(
    files.flatMap(({ data, origin }) => {
      const critical = findHiddenCharacters(data, origin).find(({ severity }) =>
        severity === "critical"
      );
      return critical ? [[origin, critical] as const] : [];
    }).reverse(),
  );
  const problems = [...found.values()].map(({ file, line, codePoint }) => ({
    message:
      `It holds the hidden character ${codePoint}, which can carry orders that a reader does not see.`,
    file,
    line,
    remedy: force ? undefined : "Look at the file's source. If you trust it, use --force.",
  }));
  if (problems.length > 0 && !force) throw new UserError(problems);
  problems.forEach(warn);
}
