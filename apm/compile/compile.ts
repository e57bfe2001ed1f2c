import { posix, relative } from "node:path";
import { type Problem, UserError } from "../../internal/errors.ts";
import { applyChanges } from "../../internal/file_changes.ts";
import { findBlock } from "../../internal/marked_block.ts";
import { resolveInside, toPosix } from "../../internal/paths.ts";
import { splitFrontMatter } from "../../internal/split_front_matter.ts";
import { readConfig } from "../config.ts";
import { Disk } from "../disk.ts";
import { sorted } from "../formats/order.ts";
import { lockEntries, readLock } from "../lock/read_lock.ts";
import { folderOf } from "../manifest/dependency.ts";
import { readManifest } from "../manifest/manifest.ts";
import { openProject, SELF, type Warn } from "../project.ts";
import { selectTargets } from "../targets/select.ts";
import { canonicalTarget, type TargetName } from "../targets/target_names.ts";
import { TARGETS } from "../targets/targets.ts";
import type { CompileOptions, CompileResult } from "../types.ts";
import { exclusionTest } from "./glob.ts";
import { type Instruction, packageFiles, readInstructions } from "./instructions.ts";
import {
  claudeContext,
  CONSTITUTION,
  type Content,
  copilotContext,
  distributedAgents,
  geminiContext,
  singleAgents,
} from "./layout.ts";
import { inlineLinks, linkContexts } from "./links.ts";
import { placeInstructions } from "./placement.ts";
import { type Scan, scanProject } from "./scan.ts";
import { readSettings, type Settings } from "./settings.ts";
import { authorOf, planContextFile } from "./write.ts";

interface Compilation {
  disk: Disk;
  options: CompileOptions;
  settings: Settings;
  targets: TargetName[];
  /** Whether the manifest names Copilot and no other tool. */
  isCopilotOnly: boolean;
  scan: Scan;
  packageFolders: string[];
  instructions: Instruction[];
  constitution?: string;
  warn: Warn;
}

const COPILOT_CONTEXT = ".github/copilot-instructions.md";

/** Compiles instructions into the context files that the targets read. */
export function compile(options: CompileOptions): CompileResult {
  const warnings: Problem[] = [];
  const job = gather(options, (problem) => void warnings.push(problem));
  const { disk, settings, instructions } = job;
  const files: string[] = [];
  if (!options.validate) {
    const contents = contextFiles(job);
    for (const [path, content] of contents) {
      const isAgents = path === agentsPath(job) || posix.basename(path) === "AGENTS.md";
      const section = settings.isManaged && isAgents ? settings.markers : undefined;
      if (
        planContextFile(disk, path, content, {
          section,
          force: options.force ?? false,
          warn: job.warn,
        })
      ) files.push(path);
    }
    planObsolete(job, contents);
    if (!options.dryRun) applyChanges(disk.root, disk.changes);
  }
  return {
    instructions: instructions.length,
    files: sorted(files),
    changes: disk.changed,
    warnings,
  };
}

function gather(options: CompileOptions, warn: Warn): Compilation {
  const project = openProject(options);
  const { root } = project;
  const manifest = readManifest(project);
  const lock = readLock(project);
  const settings = readSettings(manifest, options, warn);
  const config = readConfig(project.home)["default-target"];
  const { targets } = selectTargets(root, {
    option: options.targets,
    manifest: manifest.targets ?? settings.targets,
    config,
    lock,
  });
  const disk = new Disk(root);
  const scan = scanProject(root, exclusionTest(settings.exclude));

  const locked = new Set(lockEntries(lock).map(({ folder }) => folder));
  const folders = new Set([...manifest.dependencies.map(folderOf), ...locked]);
  const packageFolders = options.localOnly ? [] : [...folders];
  for (const folder of packageFolders.filter((each) => !disk.stat(each))) {
    const problem = { message: `${folder} is not installed.`, remedy: 'Run "napm install" first.' };
    // The generated files may hold a locked package's text, and would lose it.
    if (locked.has(folder) && !options.validate) throw new UserError(problem);
    warn(problem);
  }
  const isFromPackage = (path: string): boolean =>
    [...lock?.deployed ?? []].some(([owner, paths]) => owner !== SELF && paths.has(path));
  const own = options.localOnly
    ? scan.instructions.filter((path) => !isFromPackage(path))
    : scan.instructions;
  const instructions = readInstructions(root, own, packageFolders, warn);
  const constitution = options.constitution === false ? undefined : disk.text(CONSTITUTION);

  // A project of agents or contexts alone is in order, though it gives no sections.
  const hasOtherContent = scan.companions.length > 0 ||
    packageFolders.some((folder) => disk.stat(folder));
  if (
    instructions.length === 0 && constitution === undefined && !hasOtherContent && !options.clean
  ) {
    throw new UserError({
      message: "There are no instructions to compile.",
      remedy: "Add .apm/instructions/<name>.instructions.md, or install a package that has some.",
    });
  }
  const isCopilotOnly = manifest.targets?.every((name) => canonicalTarget(name) === "copilot") ??
    false;
  return {
    disk,
    options,
    settings,
    targets,
    isCopilotOnly,
    scan,
    packageFolders,
    instructions,
    constitution,
    warn,
  };
}

/** The text of each file to write, by path. */
function contextFiles(job: Compilation): Map<string, string> {
  const { disk, options, settings, targets, scan, packageFolders, instructions, constitution } =
    job;
  const readersOf = (file: string): TargetName[] =>
    targets.filter((target) => TARGETS[target].context === file);
  const notDeployed = (all: Instruction[], target: TargetName): Instruction[] => {
    const [folder, suffix] = TARGETS[target].instructions!;
    return all.filter(({ name }) =>
      options.forceInstructions || !disk.stat(`${folder}/${name}${suffix}`)
    );
  };
  const content = (chosen: Instruction[], isRoot: boolean): Content => ({
    instructions: chosen,
    attributes: settings.attributes,
    constitution: isRoot ? constitution : undefined,
  });
  const inlined = (text: string): string =>
    settings.resolvesLinks
      ? inlineLinks(text, disk, (path) => authorOf(disk, path) !== "written")
      : text;
  const companions = [
    ...scan.companions,
    ...packageFolders.flatMap((folder) =>
      [["context", ".context.md"], ["memory", ".memory.md"], ["agents", ".agent.md"]].flatMap((
        [kind, suffix],
      ) => packageFiles(disk.root, folder, kind!, suffix!))
    ),
  ];

  const files = new Map<string, string>();
  const readsAgents = readersOf("AGENTS.md");
  // These two read both AGENTS.md and their rules, so alone they need each instruction only once.
  const soleReader = job.isCopilotOnly && readsAgents.join() === "copilot"
    ? "copilot"
    : targets.join() === "antigravity" && "antigravity";
  const placed = new Map([
    ["", [] as Instruction[]],
    ...settings.isSingleFile ? [["", instructions] as const] : place(job),
  ]);
  for (const [folder, here] of placed) {
    const isRoot = folder === "";
    const hasConstitution = isRoot && constitution !== undefined;
    const forAgents = soleReader ? notDeployed(here, soleReader) : here;
    if (readsAgents.length > 0 && settings.isSingleFile) {
      files.set(
        agentsPath(job),
        inlined(singleAgents(content(here, true), persona(job, companions))),
      );
    } else if (readsAgents.length > 0 && (forAgents.length > 0 || hasConstitution)) {
      files.set(
        posix.join(folder, "AGENTS.md"),
        linkContexts(distributedAgents(content(forAgents, isRoot)), folder, companions),
      );
    }
    if (!targets.includes("claude")) continue;
    const forClaude = notDeployed(here, "claude");
    const imports = isRoot
      ? sorted(
        packageFolders.map((each) => `${each}/CLAUDE.md`).filter((path) =>
          disk.stat(path)?.isFile()
        ),
      )
      : [];
    if (forClaude.length + imports.length > 0 || hasConstitution) {
      files.set(
        posix.join(folder, "CLAUDE.md"),
        claudeContext(content(forClaude, isRoot), imports),
      );
    }
  }
  if (targets.includes("gemini")) files.set("GEMINI.md", geminiContext());
  const unscoped = targets.includes("copilot")
    ? notDeployed(instructions.filter(({ applyTo }) => !applyTo), "copilot")
    : [];
  if (unscoped.length > 0) {
    files.set(COPILOT_CONTEXT, inlined(copilotContext(content(unscoped, false))));
  }
  return files;
}

function place(
  { disk, scan, settings, instructions, warn }: Compilation,
): Map<string, Instruction[]> {
  // What was generated does not count as the project's, or a second run could place things differently.
  const folders = new Map(scan.folders);
  for (
    const path of [...scan.contexts, "GEMINI.md", COPILOT_CONTEXT].filter((each) =>
      authorOf(disk, each) === "generated"
    )
  ) {
    const folder = posix.dirname(path).replace(/^\.$/, "");
    folders.set(folder, folders.get(folder)?.filter((name) => name !== posix.basename(path)) ?? []);
  }
  return placeInstructions(instructions, folders, settings.minimumPerFile, warn);
}

function persona(
  { disk, settings: { chatmode }, warn }: Compilation,
  companions: string[],
): string | undefined {
  if (chatmode === undefined) return undefined;
  const path = companions.find((each) => posix.basename(each) === `${chatmode}.agent.md`);
  if (!path) {
    warn({ message: `There is no agent "${chatmode}", which compilation.chatmode names.` });
  }
  return path && splitFrontMatter(disk.text(path)!).body.trim();
}

function agentsPath({ settings, disk: { root } }: Compilation): string {
  return settings.isSingleFile
    ? toPosix(relative(root, resolveInside(root, settings.output)))
    : "AGENTS.md";
}

/** Deals with generated files that this run has no content for. */
function planObsolete(
  { disk, options, settings, targets, scan, warn }: Compilation,
  current: Map<string, string>,
): void {
  const kinds = new Set<string | undefined>(targets.map((target) => TARGETS[target].context));
  // With --target, the files of the other tools are not this run's to judge.
  const isInScope = (path: string): boolean =>
    !options.targets?.length || kinds.has(posix.basename(path));
  const candidates = [
    ...[...scan.contexts, "GEMINI.md"].filter(isInScope),
    ...targets.includes("copilot") ? [COPILOT_CONTEXT] : [],
  ];
  for (const path of candidates.filter((each) => !current.has(each))) {
    const author = authorOf(disk, path);
    if (
      author === "written" && settings.isManaged && scan.contexts.includes(path) &&
      kinds.has("AGENTS.md") && path.endsWith("AGENTS.md")
    ) {
      const hasSection = findBlock(disk.text(path)!, settings.markers, path) !== undefined;
      if (hasSection) {
        planContextFile(disk, path, "", { section: settings.markers, force: false, warn });
      }
    }
    if (author !== "generated" && author !== "edited") continue;
    const isUnchanged = author === "generated" || options.force;
    if (isUnchanged && (options.clean || path === COPILOT_CONTEXT)) disk.remove(path);
    else if (isUnchanged) {
      warn({
        message: "This generated file is no longer needed.",
        file: path,
        remedy: "Use --clean to delete it.",
      });
    } else {
      warn({
        message: "This generated file is no longer needed, but it was edited, so it is kept.",
        file: path,
      });
    }
  }
}
