/**
 * One AGENTS.md for every coding tool. Each command of the `re-agent` CLI is a function here. They
 * print nothing, throw a `UserError` for a mistake in a user's file, and then change nothing.
 *
 * @module
 */
import type {
  AgentCheckOptions,
  AgentInitOptions,
  AgentReport,
  AgentStatus,
  AgentStatusOptions,
  AgentSyncOptions,
  AgentUndoOptions,
} from "./types.ts";

export type { Problem, ProblemDetails } from "../internal/errors.ts";
export type {
  AgentChange,
  AgentCheckOptions,
  AgentFile,
  AgentHooks,
  AgentInitOptions,
  AgentOptions,
  AgentReport,
  AgentStatus,
  AgentStatusOptions,
  AgentSyncOptions,
  AgentUndoOptions,
} from "./types.ts";

/**
 * Sets a repository up: merges the tools' instruction files into AGENTS.md, moves their commands
 * to `.agent/skills/`, writes the script, the hooks and the ignore rules, and makes the links.
 *
 * @example
 * ```ts
 * import { execFileSync } from "node:child_process";
 * import { mkdtempSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { init } from "@octet/kit/agent";
 *
 * const cwd = mkdtempSync(join(tmpdir(), "project-"));
 * execFileSync("git", ["init", "--quiet", cwd]);
 *
 * const { changes } = await init({ cwd, tools: ["claude", "gemini"] });
 * console.log(changes.map(({ action, path }) => `${action} ${path}`));
 * rmSync(cwd, { recursive: true });
 * ```
 */
export async function init(options: AgentInitOptions): Promise<AgentReport> {
  return await (await import("./commands/init.ts")).init(options);
}

/**
 * Makes the missing links and removes the stale ones. A file of the user's that is in the way is
 * left alone, and reported in `problems`.
 *
 * @example
 * ```ts
 * import { execFileSync } from "node:child_process";
 * import { mkdtempSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { init, sync } from "@octet/kit/agent";
 *
 * const cwd = mkdtempSync(join(tmpdir(), "project-"));
 * execFileSync("git", ["init", "--quiet", cwd]);
 *
 * await init({ cwd });
 * rmSync(join(cwd, "CLAUDE.md"));
 * console.log((await sync({ cwd })).changes[0]?.path); // CLAUDE.md
 * rmSync(cwd, { recursive: true });
 * ```
 */
export async function sync(options: AgentSyncOptions): Promise<AgentReport> {
  return await (await import("./commands/sync.ts")).sync(options);
}

/**
 * Tells what each tool finds in this work tree, and what would have to change. It changes nothing.
 *
 * @example
 * ```ts
 * import { execFileSync } from "node:child_process";
 * import { mkdtempSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { init, status } from "@octet/kit/agent";
 *
 * const cwd = mkdtempSync(join(tmpdir(), "project-"));
 * execFileSync("git", ["init", "--quiet", cwd]);
 *
 * await init({ cwd });
 * for (const { path, state } of (await status({ cwd })).files) console.log(path, state);
 * rmSync(cwd, { recursive: true });
 * ```
 */
export async function status(options: AgentStatusOptions): Promise<AgentStatus> {
  return await (await import("./commands/status.ts")).status(options);
}

/**
 * Like {@linkcode status}, for CI: it can leave out the links and hooks that no fresh clone has.
 *
 * @example
 * ```ts
 * import { execFileSync } from "node:child_process";
 * import { mkdtempSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { check, init } from "@octet/kit/agent";
 *
 * const cwd = mkdtempSync(join(tmpdir(), "project-"));
 * execFileSync("git", ["init", "--quiet", cwd]);
 *
 * await init({ cwd });
 * console.log((await check({ cwd, committed: true })).ok); // true
 * rmSync(cwd, { recursive: true });
 * ```
 */
export async function check(options: AgentCheckOptions): Promise<AgentStatus> {
  return await (await import("./commands/status.ts")).check(options);
}

/**
 * Removes all that {@linkcode init} added, and puts real files where the user had them. AGENTS.md
 * stays.
 *
 * @example
 * ```ts
 * import { execFileSync } from "node:child_process";
 * import { mkdtempSync, rmSync } from "node:fs";
 * import { tmpdir } from "node:os";
 * import { join } from "node:path";
 * import { init, undo } from "@octet/kit/agent";
 *
 * const cwd = mkdtempSync(join(tmpdir(), "project-"));
 * execFileSync("git", ["init", "--quiet", cwd]);
 *
 * await init({ cwd });
 * console.log((await undo({ cwd, dryRun: true })).changes.length);
 * rmSync(cwd, { recursive: true });
 * ```
 */
export async function undo(options: AgentUndoOptions): Promise<AgentReport> {
  return await (await import("./commands/undo.ts")).undo(options);
}
