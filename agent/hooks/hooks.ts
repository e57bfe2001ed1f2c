import { posix } from "node:path";
import { wasCreated } from "../config/created.ts";
import type { Project } from "../inspect/project.ts";
import { hooksPathScope } from "../inspect/repository.ts";
import { SCRIPT_FILE } from "../layout.ts";
import type { AgentHooks } from "../types.ts";
import {
  addToHookFiles,
  allHooksMention,
  hasOwnHook,
  type HookFolder,
  plainHookFolder,
  removeFromHookFiles,
} from "./hook_files.ts";
import { addToLefthook, lefthookConfigs, removeFromLefthook } from "./lefthook.ts";
import { openManifest, prepareScript, removeFromManifest } from "./package_json.ts";

const HUSKY_FOLDER = ".husky";
const HUSKY_CALL = /(?:^|[\s;&|(])husky(?: install)?(?: (?!install\b)([\w.][\w./-]*))?(?![\w-])/;

/** The kind of hook that fits the repository, and switches off none of the user's. */
export async function detectHooks(project: Project): Promise<AgentHooks> {
  const { tree, repository } = project;
  const manifest = await openManifest(project);
  const hasOwnHooksPath = hooksPathScope(repository) === "repository";
  if (activeHuskyFolder(project) || HUSKY_CALL.test(prepareScript(manifest))) return "husky";
  if (lefthookConfigs(tree).length > 0 && !hasOwnHooksPath) return "lefthook";
  if (tree.followed(HUSKY_FOLDER)?.kind === "folder") return "husky";
  // Lefthook refuses to work under `core.hooksPath`.
  if (manifest === undefined || hasOwnHooksPath) return "git";
  const folder = plainHookFolder(project);
  return folder && hasOwnHook(project, folder) ? "git" : "lefthook";
}

/** Plans the hooks of the setup record. */
export async function addHooks(project: Project): Promise<void> {
  const { hooks } = project.setup;
  if (hooks === "lefthook") await addToLefthook(project);
  if (hooks === "husky") addToHookFiles(project, await huskyFolder(project));
  const folder = hooks === "git" ? plainHookFolder(project) : undefined;
  if (folder) addToHookFiles(project, folder);
}

/** Plans the removal of our hooks of every kind. With `anyCall`, the script is going away. */
export async function removeHooks(project: Project, anyCall: boolean): Promise<void> {
  const { tree, gitTree, setup } = project;
  const hadOwnLefthook = lefthookConfigs(tree).some((name) => !wasCreated(setup, [name]));
  await removeFromLefthook(project, anyCall);
  const folders = [await huskyFolder(project), plainHookFolder(project)];
  for (const folder of [...folders, { tree: gitTree, path: "hooks" }]) {
    if (folder) removeFromHookFiles(project, folder);
  }
  await removeFromManifest(project, !hadOwnLefthook && lefthookConfigs(tree).length > 0);
}

/** Says what is still needed before git runs the hooks in this clone. */
export function adviseOnHooks(project: Project): void {
  const { plan, repository, setup: { hooks }, tree } = project;
  const folder = plainHookFolder(project);
  const install = tree.entry("package.json") ? installCommand(project) : undefined;
  if (hooks === "husky" && !activeHuskyFolder(project)) {
    plan.nextSteps.add(`Run "${install ?? "npx husky"}", so that husky registers the hooks.`);
  } else if (hooks === "none" || hooks === "husky") return;
  else if (folder === undefined || (hooks === "lefthook" && hooksPathScope(repository))) {
    plan.warnings.push({
      message:
        `No hook runs the script in this clone, because git takes its hooks from ${repository.hooksFolder}.`,
      remedy: `Add "sh ${SCRIPT_FILE}" to post-checkout there, or run it after a checkout.`,
    });
  } else if (hooks === "lefthook" && !allHooksMention(project, folder, "lefthook")) {
    const command = install ?? "lefthook install";
    plan.nextSteps.add(`Run "${command}", so that lefthook registers the hooks.`);
  }
}

function installCommand({ tree }: Project): string {
  const locks = { pnpm: "pnpm-lock.yaml", yarn: "yarn.lock", bun: "bun.lock" };
  return `${Object.entries(locks).find(([, lock]) => tree.entry(lock))?.[0] ?? "npm"} install`;
}

/** Husky 9 points git at `_` inside its folder; earlier ones at the folder itself. */
function activeHuskyFolder(project: Project): string | undefined {
  const folder = plainHookFolder(project);
  if (folder?.tree !== project.tree) return undefined;
  if (posix.basename(folder.path) === "_") return posix.dirname(folder.path);
  return posix.basename(folder.path) === HUSKY_FOLDER ? folder.path : undefined;
}

async function huskyFolder(project: Project): Promise<HookFolder> {
  const { tree } = project;
  const path = activeHuskyFolder(project) ??
    HUSKY_CALL.exec(prepareScript(await openManifest(project)))?.[1] ?? HUSKY_FOLDER;
  return { tree, path: posix.normalize(path), husky: true };
}
