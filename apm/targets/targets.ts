import type { TargetName } from "./target_names.ts";

/** The names of the conversions in `convert.ts`. */
export type Format =
  | "copy"
  | "claude-rule"
  | "cursor-rule"
  | "windsurf-rule"
  | "kiro-rule"
  | "antigravity-rule"
  | "command"
  | "gemini-command"
  | "kiro-prompt"
  | "codex-agent"
  | "kiro-agent";

/** Where one kind of Markdown file goes, and in what form. */
export type Slot = readonly [folder: string, suffix: string, format: Format];

/** A tool that packages are deployed to. */
export interface Target {
  root: string;
  /** Paths that show the tool to be in use. A final slash means a folder. */
  signs: readonly string[];
  instructions?: Slot;
  prompts?: Slot;
  agents?: Slot;
  skills: string;
  /** The folder of each package's hook scripts; and the file that hooks are merged into, if any. */
  hooks?: { scripts: string; settings?: string };
  /** The context file that `compile` writes. */
  context?: "AGENTS.md" | "CLAUDE.md";
}

/** The skills folder that several tools read. */
export const SHARED_SKILLS = ".agents/skills";

const COPILOT: Target = {
  root: ".github",
  signs: ["copilot-instructions.md", "mcp.json", "instructions/", "agents/", "prompts/", "hooks/"]
    .map((path) => `.github/${path}`),
  instructions: [".github/instructions", ".instructions.md", "copy"],
  prompts: [".github/prompts", ".prompt.md", "copy"],
  agents: [".github/agents", ".agent.md", "copy"],
  skills: SHARED_SKILLS,
  hooks: { scripts: ".github/hooks/scripts" },
  context: "AGENTS.md",
};

export const TARGETS: Record<TargetName, Target> = {
  claude: {
    root: ".claude",
    signs: [".claude/", "CLAUDE.md"],
    instructions: [".claude/rules", ".md", "claude-rule"],
    prompts: [".claude/commands", ".md", "command"],
    agents: [".claude/agents", ".md", "copy"],
    skills: ".claude/skills",
    hooks: { scripts: ".claude/hooks", settings: ".claude/settings.json" },
    context: "CLAUDE.md",
  },
  codex: {
    root: ".codex",
    signs: [".codex/"],
    agents: [".codex/agents", ".toml", "codex-agent"],
    skills: SHARED_SKILLS,
    hooks: { scripts: ".codex/hooks", settings: ".codex/hooks.json" },
    context: "AGENTS.md",
  },
  copilot: COPILOT,
  cursor: {
    root: ".cursor",
    signs: [".cursor/", ".cursorrules"],
    instructions: [".cursor/rules", ".mdc", "cursor-rule"],
    prompts: [".cursor/commands", ".md", "command"],
    agents: [".cursor/agents", ".md", "copy"],
    skills: SHARED_SKILLS,
    hooks: { scripts: ".cursor/hooks", settings: ".cursor/hooks.json" },
    context: "AGENTS.md",
  },
  gemini: {
    root: ".gemini",
    signs: [".gemini/", "GEMINI.md"],
    prompts: [".gemini/commands", ".toml", "gemini-command"],
    skills: SHARED_SKILLS,
    hooks: { scripts: ".gemini/hooks", settings: ".gemini/settings.json" },
    context: "AGENTS.md",
  },
  "grok-build": {
    root: ".grok",
    signs: [".grok/"],
    instructions: [".grok/rules", ".instructions.md", "copy"],
    prompts: [".grok/commands", ".md", "command"],
    agents: [".grok/agents", ".md", "copy"],
    skills: ".grok/skills",
    context: "AGENTS.md",
  },
  kiro: {
    root: ".kiro",
    signs: [".kiro/"],
    instructions: [".kiro/steering", ".md", "kiro-rule"],
    prompts: [".kiro/prompts", ".md", "kiro-prompt"],
    agents: [".kiro/agents", ".md", "kiro-agent"],
    skills: ".kiro/skills",
    hooks: { scripts: ".kiro/hooks" },
    context: "AGENTS.md",
  },
  opencode: {
    root: ".opencode",
    signs: [".opencode/"],
    prompts: [".opencode/commands", ".md", "command"],
    agents: [".opencode/agents", ".md", "copy"],
    skills: SHARED_SKILLS,
    context: "AGENTS.md",
  },
  windsurf: {
    root: ".windsurf",
    signs: [".windsurf/"],
    instructions: [".windsurf/rules", ".md", "windsurf-rule"],
    prompts: [".windsurf/workflows", ".md", "command"],
    skills: SHARED_SKILLS,
    hooks: { scripts: ".windsurf/hooks", settings: ".windsurf/hooks.json" },
    context: "AGENTS.md",
  },
  "agent-skills": { root: ".agents", signs: [], skills: SHARED_SKILLS },
  antigravity: {
    root: ".agents",
    signs: [],
    instructions: [".agents/rules", ".md", "antigravity-rule"],
    skills: SHARED_SKILLS,
    hooks: { scripts: ".agents/hooks", settings: ".agents/hooks.json" },
    context: "AGENTS.md",
  },
  "grok-bot": { root: "agent-data", signs: [], skills: "agent-data/workflows" },
  hermes: { root: ".agents", signs: [], skills: SHARED_SKILLS, context: "AGENTS.md" },
  intellij: { ...COPILOT, signs: [] },
};

/** Each folder that files are deployed in, with the first target that uses it. */
const DEPLOY_FOLDERS: ReadonlyMap<string, TargetName> = new Map(
  (Object.entries(TARGETS) as [TargetName, Target][]).flatMap(([name, target]) => {
    const { root, instructions, prompts, agents, skills, hooks } = target;
    const folders = [
      instructions?.[0],
      prompts?.[0],
      agents?.[0],
      skills,
      `${root}/skills`,
      hooks && `${root}/hooks`,
    ];
    return folders.flatMap((folder) =>
      folder ? [[folder, folder === SHARED_SKILLS ? "agent-skills" : name] as const] : []
    );
  }).reverse(),
);

/** The target whose folders hold a path. A lock cannot make us touch any other path. */
export function targetOfPath(path: string): TargetName | undefined {
  const [root, folder, ...rest] = path.split("/");
  const isSafe = rest.length > 0 && rest.every((name) => !/^\.{0,2}$|\\/.test(name));
  return isSafe ? DEPLOY_FOLDERS.get(`${root}/${folder}`) : undefined;
}
