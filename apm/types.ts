import type { Problem } from "../internal/errors.ts";

/** What every command on a project takes. */
export interface ProjectOptions {
  /** The folder that holds `apm.yml`. */
  root: string;
  /** The whole environment, for git, tokens and the home folder. Defaults to this process's. */
  env?: Record<string, string | undefined>;
}

/** Options of the commands that change a project's files. */
export interface ChangeOptions extends ProjectOptions {
  /** Works out the changes, and makes none. */
  dryRun?: boolean;
  /** Replaces or deletes files that the user wrote or edited, and lets hidden characters pass. */
  force?: boolean;
}

/** Options of the commands that download packages. */
export interface FetchOptions extends ProjectOptions {
  /** How many repositories are fetched at a time. Defaults to the setting, else 4. */
  parallelDownloads?: number;
  /** The transport for `owner/repo` and other shorthand. */
  protocol?: "https" | "ssh";
  /** Accepts `http://` dependencies that have `allow_insecure: true`. */
  allowInsecure?: boolean;
  /** Hosts from which packages may pull in `http://` dependencies of their own. */
  allowInsecureHosts?: readonly string[];
  /** Called as packages arrive. `total` grows as their own dependencies come to light. */
  onProgress?: (progress: InstallProgress) => void;
}

/** How far the downloads have come. */
export interface InstallProgress {
  /** The package that has just been started or finished. */
  package: string;
  /** How many packages have arrived. */
  done: number;
  /** How many are known so far. */
  total: number;
}

/** Options for `update`, and most of those for `install`. */
export interface UpdateOptions extends ChangeOptions, FetchOptions {
  /** For `install`, the packages to add to `apm.yml`. For `update`, those to move; by default all. */
  packages?: readonly string[];
  /** The tools to deploy to, in place of the manifest's `targets`. */
  targets?: readonly string[];
  /** Writes the MCP servers of dependencies of dependencies too. */
  trustTransitiveMcp?: boolean;
  /** Deploys the `bin/` folders of skills. */
  trustBin?: boolean;
  /** Puts skills in each tool's own folder, and not in `.agents/skills/`. */
  legacySkillPaths?: boolean;
  /** Sees the plan if it changes anything. Nothing is written unless it gives `true`. */
  confirm?: (plan: InstallResult) => boolean | Promise<boolean>;
}

/** Options for `install`. */
export interface InstallOptions extends UpdateOptions {
  /** Adds `packages` to `devDependencies`. */
  dev?: boolean;
  /** Adds these to the skills taken from `packages`; `*` takes all. */
  skills?: readonly string[];
  /** Resolves refs again, passing over the lock. */
  update?: boolean;
  /** Like `update`, and passes over the cache too. */
  refresh?: boolean;
  /** Fails unless the lock covers the manifest, and never writes the lock. */
  frozen?: boolean;
  /** Installs only packages, or only MCP servers. */
  only?: "apm" | "mcp";
}

/** Options for `uninstall`. */
export interface UninstallOptions extends ChangeOptions {
  /** The packages to take out of `apm.yml`. */
  packages: readonly string[];
}

/** Options for `lock`. */
export interface LockOptions extends FetchOptions {
  /** Resolves refs again, passing over the present lock. */
  update?: boolean;
}

/** Options for `clean`. */
export interface CleanOptions extends ProjectOptions {
  /** Deletes the lock too. */
  lock?: boolean;
  /** Works out the changes, and makes none. */
  dryRun?: boolean;
}

/** A file that a command changed or, in a dry run, would change. */
export interface ChangedFile {
  /** What happens to it. */
  action: "create" | "update" | "remove";
  /** Its path from the project's root. */
  path: string;
}

/** What a command did to a project's files. */
export interface ChangeResult {
  /** The files changed. `install` and its kin leave out those in `apm_modules/`. */
  changes: ChangedFile[];
  /** What was skipped or kept, and why. */
  warnings: Problem[];
}

/** A package at one version. */
export interface PackageVersion {
  /** Its identity: `[host/]owner/repo[/path]`, or a local path. */
  id: string;
  /** The version that it gives itself. */
  version?: string;
  /** The tag, branch or commit asked for; for a range, the tag chosen. */
  ref?: string;
  /** The commit. Local packages have none. */
  commit?: string;
}

/** What an install did with one package. */
export interface PackageChange extends PackageVersion {
  /** `restored` means that it is in the lock as it was, but was not in `apm_modules/`. */
  status: "added" | "updated" | "restored" | "unchanged" | "removed";
  /** What it was, if it was updated. */
  previous?: PackageVersion;
}

/** The result of `install`, `update`, `uninstall`, `prune` and `lock`. */
export interface InstallResult extends ChangeResult {
  /** Every package that the project has, and those that it lost. */
  packages: PackageChange[];
  /** The tools deployed to. */
  targets: string[];
}

/** Options for `init`. */
export interface InitOptions extends ProjectOptions {
  /** The project's name. Defaults to the folder's. */
  name?: string;
  /** What the project is for. */
  description?: string;
  /** Defaults to git's `user.name`. */
  author?: string;
  /** Defaults to the tools found in the folder, else Copilot and Claude. */
  targets?: readonly string[];
}

/** Options for `compile`. */
export interface CompileOptions extends ChangeOptions {
  /** The tools to compile for, in place of the manifest's `targets`. */
  targets?: readonly string[];
  /** A file in each folder that needs one, or one file at the root. */
  strategy?: "distributed" | "single-file";
  /** The file that `single-file` writes. Defaults to `AGENTS.md`. */
  output?: string;
  /** Only checks the instructions. */
  validate?: boolean;
  /** Deletes generated files that are no longer needed. */
  clean?: boolean;
  /** Leaves out the instructions of packages. */
  localOnly?: boolean;
  /** Includes instructions that a tool already has as rules. */
  forceInstructions?: boolean;
  /** `false` leaves out `.specify/memory/constitution.md`. */
  constitution?: boolean;
}

/** The result of `compile`. */
export interface CompileResult extends ChangeResult {
  /** How many instructions were read. */
  instructions: number;
  /** The generated files that are now current, changed or not. */
  files: string[];
}

/** Names one package of a project: by identity, URL, alias or, if that is unique, name. */
export interface PackageOptions extends ProjectOptions {
  /** The package. */
  package: string;
}

/** Options for `findOwners`. */
export interface FindOptions extends ProjectOptions {
  /** A deployed file or skill folder, from the project's root. */
  path: string;
}

/** A package in the lock. */
export interface InstalledPackage extends PackageVersion {
  /** The name that it gives itself. */
  name: string;
  /** Its own description. */
  description?: string;
  /** Its author. */
  author?: string;
  /** Its licence. */
  license?: string;
  /** Its layout, such as `apm_package` or `claude_skill`. */
  type?: string;
  /** Its folder, from the project's root. */
  folder: string;
  /** Whether that folder exists. */
  installed: boolean;
  /** Whether only `devDependencies` need it. */
  dev: boolean;
  /** Whether `apm.yml` lists it. */
  direct: boolean;
  /** The identities of the packages that it needs. */
  dependencies: string[];
  /** How many it has of each kind of content. */
  primitives: Record<"instructions" | "prompts" | "agents" | "skills" | "hooks", number>;
  /** The files and skill folders that it deployed. */
  files: string[];
}

/** A package and those it needs. */
export interface DependencyNode extends PackageVersion {
  /** Empty where the package is `repeated`. */
  dependencies: DependencyNode[];
  /** Whether an earlier node of the tree shows its dependencies. */
  repeated: boolean;
}

/** A locked package beside what its remote has now. */
export interface OutdatedPackage {
  /** Its identity. */
  id: string;
  /** The locked tag, or short commit. */
  current: string;
  /** What `update` would move to. */
  wanted?: string;
  /** The highest release, for a package that follows tags. */
  latest?: string;
  /** `unknown` if the remote could not tell. */
  status: "current" | "outdated" | "unknown";
  /** Why it is unknown. */
  reason?: string;
}

/** A tag or branch of a remote. */
export interface RemoteRef {
  /** Its short name. */
  name: string;
  /** Which of the two it is. */
  kind: "tag" | "branch";
  /** The commit that it names. */
  commit: string;
}

/** A tool that packages can be deployed to. */
export interface TargetStatus {
  /** The name to give in `targets`. */
  name: string;
  /** Its folder. */
  folder: string;
  /** Whether an install deploys to it. */
  active: boolean;
  /** What made it active. */
  source?: string;
}

/** Options for `audit`. */
export interface AuditOptions extends FetchOptions {
  /** Also checks that the manifest, the lock and the deployed files agree. */
  ci?: boolean;
  /** Scans this file, in place of the deployed ones. */
  file?: string;
}

/** A character that a model reads but a reviewer does not see. */
export interface HiddenCharacter {
  /** The file that holds it. */
  file: string;
  /** Its line, from 1. */
  line: number;
  /** Its column, from 1. */
  column: number;
  /** Such as `U+202E`. */
  codePoint: string;
  /** A critical one stops an install. */
  severity: "critical" | "warning";
}

/** The result of `audit`. */
export interface AuditResult {
  /** How many files were scanned. */
  scanned: number;
  /** The hidden characters found. */
  findings: HiddenCharacter[];
  /** Where the manifest, the lock and the files disagree. */
  drift: Problem[];
}

/** Options for `run` and `preview`. */
export interface ScriptOptions extends ProjectOptions {
  /** A script of `apm.yml`, or the name of a prompt file. Defaults to `start`. */
  script?: string;
  /** Values for `${input:key}` in prompts. */
  params?: Record<string, string>;
}

/** What a script would run. */
export interface ScriptPreview {
  /** The command as the manifest has it. */
  command: string;
  /** The prompt files that it names, with the parameters filled in. */
  prompts: { source: string; compiled: string; text: string }[];
}

/** The user's settings, by the names that `napm config` takes. */
export interface ApmConfig {
  /** `false` makes `install` download packages without deploying new ones. */
  "auto-integrate": boolean;
  /** The tools to deploy to when the manifest names none, separated by commas. */
  "default-target"?: string;
  /** How many repositories are fetched at a time. */
  "parallel-downloads": number;
  /** Whether shorthand is fetched over SSH. */
  "prefer-ssh": boolean;
  /** The name that a new lock gets. */
  "lock-file": "apm.lock.yaml" | "apm.lock";
  /** Where downloads go when there is no cache. */
  "temp-dir"?: string;
}

/** Where the settings are. */
export interface ConfigOptions {
  /** The environment, which names the home folder. Defaults to this process's. */
  env?: Record<string, string | undefined>;
}
