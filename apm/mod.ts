/**
 * A package manager for the instructions, prompts, agents, skills, hooks and MCP servers of coding
 * agents. It reads and writes the same files as Microsoft's APM. Each command of `napm` is a
 * function here; a mistake that the user can correct is thrown as a {@linkcode UserError}.
 *
 * @module
 */
import type * as apm from "./types.ts";

export { type Problem, type ProblemDetails, UserError } from "../internal/errors.ts";
export type * from "./types.ts";

/**
 * Writes a new `apm.yml`, making the folder if need be. An existing one is never replaced.
 *
 * @example
 * ```ts
 * import { init } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * const { changes } = await init({ root, name: "demo", targets: ["claude"] });
 * console.assert(changes[0]?.path === "apm.yml");
 * ```
 */
export async function init(options: apm.InitOptions): Promise<apm.ChangeResult> {
  return (await import("./commands/init.ts")).init(options);
}

/**
 * Installs all that `apm.yml` lists, after adding `packages` to it, and deploys it to the targets.
 * If it fails, the project is as it was.
 *
 * @example
 * ```ts
 * import { install } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * const { changes } = await install({ root, packages: ["./tidy.agent.md"] });
 * console.assert(changes.some(({ path }) => path === ".claude/agents/tidy.md"));
 * ```
 */
export async function install(options: apm.InstallOptions): Promise<apm.InstallResult> {
  const { repeatResult } = await import("./install/state.ts");
  return repeatResult(options) ?? (await import("./commands/install.ts")).install(options);
}

/**
 * Moves the named packages, or all, to the newest commits that their refs allow.
 *
 * @example
 * ```ts
 * import { init, update } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await init({ root, targets: ["claude"] });
 * const plan = await update({ root, dryRun: true });
 * console.assert(plan.packages.every(({ status }) => status === "unchanged"));
 * ```
 */
export async function update(options: apm.UpdateOptions): Promise<apm.InstallResult> {
  return (await import("./commands/install.ts")).update(options);
}

/**
 * Takes packages out of `apm.yml`, with their files and all that only they needed.
 *
 * @example
 * ```ts
 * import { install, uninstall } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * await install({ root, packages: ["./tidy.agent.md"] });
 * const { packages } = await uninstall({ root, packages: ["tidy.agent.md"] });
 * console.assert(packages[0]?.status === "removed");
 * ```
 */
export async function uninstall(options: apm.UninstallOptions): Promise<apm.InstallResult> {
  return (await import("./commands/install.ts")).uninstall(options);
}

/**
 * Removes the packages that `apm.yml` no longer reaches, with their files.
 *
 * @example
 * ```ts
 * import { init, prune } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await init({ root, targets: ["claude"] });
 * console.assert((await prune({ root })).changes.length === 0);
 * ```
 */
export async function prune(options: apm.ChangeOptions): Promise<apm.InstallResult> {
  return (await import("./commands/install.ts")).prune(options);
}

/**
 * Resolves `apm.yml` and writes the lock, and no other file.
 *
 * @example
 * ```ts
 * import { init, lock } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await init({ root, targets: ["claude"] });
 * console.assert((await lock({ root })).changes[0]?.action === "create");
 * ```
 */
export async function lock(options: apm.LockOptions): Promise<apm.InstallResult> {
  return (await import("./commands/install.ts")).lock(options);
}

/**
 * Deletes `apm_modules/`, and the lock if asked. Deployed files stay.
 *
 * @example
 * ```ts
 * import { clean, install } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * await install({ root, packages: ["./tidy.agent.md"] });
 * console.assert((await clean({ root })).changes[0]?.path === "apm_modules");
 * ```
 */
export async function clean(options: apm.CleanOptions): Promise<apm.ChangeResult> {
  return (await import("./commands/clean.ts")).clean(options);
}

/**
 * Compiles instructions into `AGENTS.md`, `CLAUDE.md` and their kin. Files written by hand are kept.
 *
 * @example
 * ```ts
 * import { compile, init } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await init({ root, targets: ["claude"] });
 * await Deno.writeTextFile(`${root}/style.instructions.md`, "Write short sentences.");
 * console.assert((await compile({ root })).files[0] === "CLAUDE.md");
 * ```
 */
export async function compile(options: apm.CompileOptions): Promise<apm.CompileResult> {
  return (await import("./compile/compile.ts")).compile(options);
}

/**
 * The locked packages, with what each holds.
 *
 * @example
 * ```ts
 * import { install, listPackages } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * await install({ root, packages: ["./tidy.agent.md"] });
 * console.assert((await listPackages({ root }))[0]?.primitives.agents === 1);
 * ```
 */
export async function listPackages(options: apm.ProjectOptions): Promise<apm.InstalledPackage[]> {
  return (await import("./commands/inspect.ts")).listPackages(options);
}

/**
 * One locked package.
 *
 * @example
 * ```ts
 * import { install, packageInfo } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * await install({ root, packages: ["./tidy.agent.md"] });
 * console.assert((await packageInfo({ root, package: "tidy.agent.md" })).name === "tidy");
 * ```
 */
export async function packageInfo(options: apm.PackageOptions): Promise<apm.InstalledPackage> {
  return (await import("./commands/inspect.ts")).packageInfo(options);
}

/**
 * The direct dependencies, each with those below it.
 *
 * @example
 * ```ts
 * import { dependencyTree, install } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * await install({ root, packages: ["./tidy.agent.md"] });
 * console.assert((await dependencyTree({ root }))[0]?.id === "./tidy.agent.md");
 * ```
 */
export async function dependencyTree(options: apm.ProjectOptions): Promise<apm.DependencyNode[]> {
  return (await import("./commands/inspect.ts")).dependencyTree(options);
}

/**
 * The chains of packages that lead from `apm.yml` to one: the shortest first, and at most 100.
 *
 * @example
 * ```ts
 * import { install, why } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * await install({ root, packages: ["./tidy.agent.md"] });
 * console.assert((await why({ root, package: "tidy.agent.md" })).length === 1);
 * ```
 */
export async function why(options: apm.PackageOptions): Promise<string[][]> {
  return (await import("./commands/inspect.ts")).why(options);
}

/**
 * The packages that deployed a file. `.` stands for the project itself.
 *
 * @example
 * ```ts
 * import { findOwners, install } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/tidy.agent.md`, "Keep it tidy.");
 * await install({ root, packages: ["./tidy.agent.md"] });
 * const [owner] = await findOwners({ root, path: ".claude/agents/tidy.md" });
 * console.assert(owner === "./tidy.agent.md");
 * ```
 */
export async function findOwners(options: apm.FindOptions): Promise<string[]> {
  return (await import("./commands/inspect.ts")).findOwners(options);
}

/**
 * Every target, and whether an install would deploy to it.
 *
 * @example
 * ```ts
 * import { init, listTargets } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await init({ root, targets: ["claude"] });
 * console.assert((await listTargets({ root })).find(({ active }) => active)?.name === "claude");
 * ```
 */
export async function listTargets(options: apm.ProjectOptions): Promise<apm.TargetStatus[]> {
  return (await import("./commands/inspect.ts")).listTargets(options);
}

/**
 * Compares each locked package from git with its remote.
 *
 * @example
 * ```ts
 * import { init, lock, outdated } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await init({ root, targets: ["claude"] });
 * await lock({ root });
 * console.assert((await outdated({ root })).length === 0);
 * ```
 */
export async function outdated(options: apm.FetchOptions): Promise<apm.OutdatedPackage[]> {
  return (await import("./commands/outdated.ts")).outdated(options);
}

/**
 * The tags of a package's repository, highest release first, and then its branches.
 *
 * @example
 * ```ts
 * import { listVersions } from "@octet/kit/apm";
 *
 * async function newestTag(name: string): Promise<string | undefined> {
 *   const refs = await listVersions({ root: ".", package: name });
 *   return refs.find(({ kind }) => kind === "tag")?.name;
 * }
 * ```
 */
export async function listVersions(
  options: apm.PackageOptions & apm.FetchOptions,
): Promise<apm.RemoteRef[]> {
  return (await import("./commands/outdated.ts")).listVersions(options);
}

/**
 * Scans the deployed files for hidden characters, and compares them with the lock.
 *
 * @example
 * ```ts
 * import { audit } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${root}/note.md`, "Plain \u202e text");
 * const { findings } = await audit({ root, file: "note.md" });
 * console.assert(findings[0]?.codePoint === "U+202E");
 * ```
 */
export async function audit(options: apm.AuditOptions): Promise<apm.AuditResult> {
  return (await import("./commands/audit.ts")).audit(options);
}

/**
 * The scripts of `apm.yml`, by name.
 *
 * @example
 * ```ts
 * import { listScripts } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * const manifest = "{name: demo, version: 1.0.0, scripts: {start: exit 0}}";
 * await Deno.writeTextFile(`${root}/apm.yml`, manifest);
 * console.assert((await listScripts({ root })).start === "exit 0");
 * ```
 */
export async function listScripts(options: apm.ProjectOptions): Promise<Record<string, string>> {
  return (await import("./commands/scripts.ts")).listScripts(options);
}

/**
 * A script's command and its prompts with the parameters filled in. Nothing is run or written.
 *
 * @example
 * ```ts
 * import { preview } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * const manifest = "{name: demo, version: 1.0.0, scripts: {start: exit 0}}";
 * await Deno.writeTextFile(`${root}/apm.yml`, manifest);
 * console.assert((await preview({ root })).command === "exit 0");
 * ```
 */
export async function preview(options: apm.ScriptOptions): Promise<apm.ScriptPreview> {
  return (await import("./commands/scripts.ts")).preview(options);
}

/**
 * Runs a script with this process's standard streams, and gives its exit code.
 *
 * @example
 * ```ts
 * import { run } from "@octet/kit/apm";
 *
 * const root = await Deno.makeTempDir();
 * const manifest = "{name: demo, version: 1.0.0, scripts: {start: exit 0}}";
 * await Deno.writeTextFile(`${root}/apm.yml`, manifest);
 * console.assert(await run({ root }) === 0);
 * ```
 */
export async function run(options: apm.ScriptOptions): Promise<number> {
  return (await import("./commands/scripts.ts")).run(options);
}

/**
 * The user's settings, with the defaults filled in.
 *
 * @example
 * ```ts
 * import { getConfig } from "@octet/kit/apm";
 *
 * const home = await Deno.makeTempDir();
 * const env = { HOME: home, USERPROFILE: home };
 * console.assert((await getConfig({ env }))["parallel-downloads"] === 4);
 * ```
 */
export async function getConfig(options: apm.ConfigOptions = {}): Promise<apm.ApmConfig> {
  return (await import("./config.ts")).getConfig(options);
}

/**
 * Saves one setting in `~/.napm/config.yml`. `undefined` takes it out.
 *
 * @example
 * ```ts
 * import { getConfig, setConfig } from "@octet/kit/apm";
 *
 * const home = await Deno.makeTempDir();
 * const env = { HOME: home, USERPROFILE: home };
 * await setConfig("parallel-downloads", "8", { env });
 * console.assert((await getConfig({ env }))["parallel-downloads"] === 8);
 * ```
 */
export async function setConfig(
  key: string,
  value: string | undefined,
  options: apm.ConfigOptions = {},
): Promise<void> {
  (await import("./config.ts")).setConfig(key, value, options);
}
