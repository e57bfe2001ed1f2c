import type { Markers } from "../internal/marked_block.ts";

/** The name of the one instruction file, at the root and in any folder below it. */
export const AGENTS_FILE = "AGENTS.md";
/** Where shared commands and skills are kept. */
export const SKILLS_FOLDER = ".agent/skills";
/** The skills folder that several tools read by themselves. It is a source too. */
export const SHARED_SKILLS_FOLDER = ".agents/skills";
/** Where Claude Code keeps commands, and where re-agent linked every skill. */
export const CLAUDE_COMMANDS_FOLDER = ".claude/commands";
/** Where codebase documentation is kept, and where planning tools look for it. */
export const CODEBASE = { source: ".agent/codebase", path: ".planning/codebase" } as const;

/** The committed script that the hooks run. */
export const SCRIPT_FILE = "scripts/setup-agent-symlinks.sh";
/** The committed record of what `init` chose and did. */
export const SETUP_FILE = ".agent/re-agent.json";
/** The list of generated files, in each work tree's git folder. */
export const LEDGER_FILE = "re-agent-ledger";

/** The git hooks that follow a change of the work tree. */
export const HOOK_NAMES = ["post-checkout", "post-merge", "post-rewrite"] as const;

/** What fences our lines in ignore files and hooks. */
export const MARKERS: Markers = { start: "# re-agent:start", end: "# re-agent:end" };
