import type { Draft } from "../draft.ts";
import { isTracked, type Project } from "../inspect/project.ts";
import { CLAUDE_COMMANDS_FOLDER, CODEBASE, SKILLS_FOLDER } from "../layout.ts";
import { matchesMark } from "../outputs/recognize.ts";
import { findSkills } from "../outputs/wanted.ts";
import { freeName } from "./free_name.ts";
import { giveWay, rememberReplaced } from "./give_way.ts";

/** Plans Claude Code's own commands into the shared folder. A differing namesake is renamed. */
export function adoptCommands(project: Project): void {
  const { tree, plan, setup, tools } = project;
  if (!tools.some(({ commands }) => commands?.folder === CLAUDE_COMMANDS_FOLDER)) return;
  if (tree.obstacleAbove(`${CLAUDE_COMMANDS_FOLDER}/`)) return;
  if (tree.realPath(SKILLS_FOLDER)?.startsWith(".claude")) return;
  const skills = findSkills(project);
  const sources = new Set(skills.map(({ source }) => tree.realPath(source)));
  const commands = new Map(
    skills.filter(({ kind }) => kind === "command").map((
      { name, source },
    ) => [`${name}.md`, source]),
  );
  // `review.md` and `review/prompt.md` are one command.
  const commandAt = (path: string, from: string): string | undefined => {
    const name = path.slice(SKILLS_FOLDER.length + 1);
    if (tree.entry(from)?.kind === "file") return name;
    return tree.followed(`${from}/prompt.md`) && `${name}.md`;
  };

  for (const name of tree.list(CLAUDE_COMMANDS_FOLDER)) {
    const from = `${CLAUDE_COMMANDS_FOLDER}/${name}`;
    const kind = tree.entry(from)?.kind;
    const isCommand = kind === "folder" || (kind === "file" && name.endsWith(".md"));
    if (!isCommand || name.startsWith(".") || sources.has(from)) continue;
    const files = filesOf(tree, from);
    if (files.length === 0 || !files.every((file) => isMovable(project, file))) continue;
    if (files.some((file) => isGenerated(project, file))) continue;

    const wanted = `${SKILLS_FOLDER}/${name}`;
    const namesake = commands.get(commandAt(wanted, from) ?? "") ?? wanted;
    const isTaken = (path: string): boolean =>
      tree.entry(path) !== undefined || commands.has(commandAt(path, from) ?? "");
    const twin = kind === "file" ? namesake : wanted;
    if (isSameContent(tree, from, twin)) {
      rememberReplaced(project, { path: from, source: twin });
      for (const file of files) giveWay(project, file);
      plan.shared("remove", from, `equals ${twin}`);
      continue;
    }
    const to = isTaken(wanted) ? freeName(wanted, "claude", isTaken) : wanted;
    const command = commandAt(to, from);
    if (command) commands.set(command, kind === "file" ? to : `${to}/prompt.md`);
    move(project, from, to);
    setup.moved.push({ from, to });
    plan.shared("move", from, `to ${to}`);
    if (to !== wanted) warnOfClash(project, from, namesake, to);
  }
}

/** Plans a real `.planning/codebase` into the shared folder. A differing namesake is renamed. */
export function adoptCodebase(project: Project): void {
  const { tree, plan } = project;
  const { path: folder, source } = CODEBASE;
  if (tree.obstacleAbove(folder) || tree.entry(folder)?.kind !== "folder") return;
  if (tree.realPath(source) === folder) return;
  const files = filesOf(tree, folder).filter((file) => !isGenerated(project, file));
  if (files.length === 0 || !files.every((file) => isMovable(project, file))) {
    return pruneBelow(tree, folder);
  }

  const isTaken = (path: string): boolean => tree.entry(path) !== undefined;
  for (const from of files) {
    const wanted = source + from.slice(folder.length);
    const obstacle = tree.obstacleAbove(wanted);
    const place = obstacle?.startsWith(`${source}/`)
      ? freeName(obstacle, "planning", (path) => tree.obstacleAbove(`${path}/`) !== undefined) +
        wanted.slice(obstacle.length)
      : wanted;
    if (isSameContent(tree, from, place)) {
      giveWay(project, from);
      continue;
    }
    const to = isTaken(place) ? freeName(place, "planning", isTaken) : place;
    move(project, from, to);
    if (to !== wanted) warnOfClash(project, from, obstacle ?? wanted, to);
  }
  pruneBelow(tree, folder);
  rememberCodebase(project);
  plan.shared("move", folder, `to ${source}`);
}

/** Records that the codebase documentation came from `.planning`, so that `undo` takes it back. */
export function rememberCodebase({ setup }: Project): void {
  if (setup.moved.some(({ from }) => from === CODEBASE.path)) return;
  setup.moved.push({ from: CODEBASE.path, to: CODEBASE.source });
}

/** Plans the move of a file, or of a folder with all that it holds. */
export function move(project: Project, from: string, to: string): void {
  const { tree } = project;
  const files = filesOf(tree, from);
  for (const file of files) tree.copy(file, to + file.slice(from.length));
  for (const file of files) giveWay(project, file);
  pruneBelow(tree, from);
}

/** The path itself or, for a folder, all that it holds. */
export function filesOf(tree: Draft, path: string): string[] {
  if (tree.entry(path)?.kind !== "folder") return [path];
  return tree.walk(path).map((name) => `${path}/${name}`);
}

/** Whether a file can be written again elsewhere, and is neither apm's nor a nested repository's. */
export function isMovable({ tree, apmFiles }: Project, file: string): boolean {
  const entry = tree.entry(file);
  return entry !== undefined && entry.kind !== "special" && !apmFiles.has(file) &&
    !file.split("/").includes(".git");
}

function isGenerated(project: Project, file: string): boolean {
  return matchesMark(project, file, project.ledger?.get(file)) && !isTracked(project, file);
}

function isSameContent(tree: Draft, from: string, other: string): boolean {
  // What only links to `from` would be left with nothing.
  return filesOf(tree, from).every((file) => {
    const twin = other + file.slice(from.length);
    return [file, twin].every((path) => tree.entry(path)?.kind === "file") &&
      tree.realPath(twin) !== file && tree.read(file)!.equals(tree.read(twin)!);
  });
}

function pruneBelow(tree: Draft, folder: string): void {
  if (tree.entry(folder)?.kind !== "folder") return;
  for (const name of tree.list(folder)) pruneBelow(tree, `${folder}/${name}`);
  tree.prune(folder);
}

function warnOfClash({ plan }: Project, from: string, namesake: string, to: string): void {
  plan.warnings.push({
    file: from,
    message: `It differs from ${namesake}, so it is kept as ${to}.`,
    remedy: "Merge the two, or delete the one that you do not need.",
  });
}
