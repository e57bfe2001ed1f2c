import { CLAUDE_COMMANDS_FOLDER, SHARED_SKILLS_FOLDER as SHARED } from "./layout.ts";

/** Where a tool that does not rely on AGENTS.md alone looks for instructions. */
export interface InstructionPlace {
  path: string;
  /** Whether the tool also looks beside each nested AGENTS.md. */
  nested?: boolean;
  /** The line that makes the tool read AGENTS.md, for where links are not allowed. */
  importLine?: string;
  /** The whole file, for a tool that would not load a link. */
  text?: string;
}

/** Where a tool looks for slash commands. */
export interface CommandPlace {
  folder: string;
  suffix: string;
  /** Whether a sub-folder of commands works there, as a prefix. */
  groups?: boolean;
  /** The text before and after the source's path, for a tool that would not load a link. */
  wrapper?: readonly [string, string];
}

/** What one coding tool reads. A tool with no `instructions` reads AGENTS.md by itself. */
export interface Tool {
  id: string;
  /** Paths that show that the tool is used, besides its instruction files. */
  signs?: readonly string[];
  instructions?: InstructionPlace;
  /** Instruction files that AGENTS.md makes needless. */
  formerFiles?: readonly string[];
  skills?: string;
  commands?: CommandPlace;
  /** A YAML file, and the key in it that lists the files to read. */
  readList?: { file: string; key: string };
}

/** Without this front matter Cursor loads a rule only when it is mentioned. */
export const ALWAYS_APPLY = "alwaysApply: true";

// A reference, unlike a copy, cannot go stale or contradict AGENTS.md.
const CURSOR_RULE = `---
description: The project instructions, kept in AGENTS.md
${ALWAYS_APPLY}
---

Follow the instructions in AGENTS.md at the root of this repository.

@AGENTS.md
`;

/** Every tool. `sync` and the committed script both work from these rows. */
export const TOOLS: readonly Tool[] = [
  {
    id: "claude",
    instructions: { path: "CLAUDE.md", nested: true, importLine: "@AGENTS.md" },
    skills: ".claude/skills",
    commands: { folder: CLAUDE_COMMANDS_FOLDER, suffix: ".md", groups: true },
  },
  {
    id: "copilot",
    instructions: { path: ".github/copilot-instructions.md" },
    skills: SHARED,
    commands: { folder: ".github/prompts", suffix: ".prompt.md" },
  },
  {
    id: "cursor",
    instructions: { path: ".cursor/rules/main.mdc", text: CURSOR_RULE },
    formerFiles: [".cursorrules"],
    skills: SHARED,
    commands: { folder: ".cursor/commands", suffix: ".md" },
  },
  {
    id: "gemini",
    signs: [".gemini"],
    instructions: { path: "GEMINI.md", importLine: "@./AGENTS.md" },
    skills: SHARED,
    commands: { folder: ".gemini/commands", suffix: ".toml", wrapper: ['prompt = "@{', '}"\n'] },
  },
  { id: "codex", signs: [".codex"], skills: SHARED },
  { id: "opencode", signs: [".opencode", "opencode.json", "opencode.jsonc"], skills: SHARED },
  { id: "amp", signs: [".amp"], skills: SHARED },
  { id: "windsurf", signs: [".windsurf", ".windsurfrules"], skills: SHARED },
  { id: "jules", signs: [".jules"] },
  { id: "roo", signs: [".roo", ".roomodes"] },
  { id: "kilo", signs: [".kilo", ".kilocode"] },
  { id: "factory", signs: [".factory"] },
  { id: "cline", formerFiles: [".clinerules"] },
  { id: "warp", formerFiles: ["WARP.md"] },
  { id: "kiro", signs: [".kiro"], skills: ".kiro/skills" },
  { id: "zed", signs: [".zed"], formerFiles: [".rules"] },
  { id: "qwen", signs: [".qwen"], instructions: { path: "QWEN.md" } },
  { id: "goose", signs: [".goose"], instructions: { path: ".goosehints" } },
  {
    id: "junie",
    signs: [".junie"],
    instructions: { path: ".junie/AGENTS.md" },
    formerFiles: [".junie/guidelines.md"],
  },
  { id: "aider", signs: [".aider.conf.yml"], readList: { file: ".aider.conf.yml", key: "read" } },
  { id: "amazonq", signs: [".amazonq"], instructions: { path: ".amazonq/rules/main.md" } },
  { id: "augment", signs: [".augment"], instructions: { path: ".augment/rules/main.md" } },
  { id: "trae", signs: [".trae"], instructions: { path: ".trae/rules/main.md" } },
];

/** The tools that are served whether or not the repository shows signs of them. */
export const DEFAULT_TOOL_IDS: readonly string[] = ["claude", "copilot", "cursor"];

/** A tool's instruction files at the root, present and former. */
export function instructionFilesOf({ instructions, formerFiles = [] }: Tool): string[] {
  return [...(instructions ? [instructions.path] : []), ...formerFiles];
}
