import { homedir } from "node:os";
import { resolve } from "node:path";
import process from "node:process";
import type { Problem } from "../internal/errors.ts";
import type { ProjectOptions } from "./types.ts";

/** Environment variables. */
export type Env = Record<string, string | undefined>;

/** Takes note of something that the user should know, but that does not stop the command. */
export type Warn = (problem: Problem) => void;

/** Where a command runs. */
export interface Project {
  root: string;
  home: string;
  env: Env;
}

export const MANIFEST = "apm.yml";
export const MODULES = "apm_modules";
/** The lock's names, in the order in which they are looked for. */
export const LOCK_NAMES = ["apm.lock.yaml", "apm.lock"] as const;
/** The settings files of napm and of APM, below the home folder. */
export const CONFIG_FILES = { own: ".napm/config.yml", apm: ".apm/config.json" } as const;
/** The owner of what the project's own `.apm/` folder deploys. */
export const SELF = ".";

/** Fills in a command's surroundings. */
export function openProject({ root, env = process.env }: ProjectOptions): Project {
  return { root: resolve(root), home: homeFolder(env), env };
}

/** The user's home folder. */
export function homeFolder(env: Env = process.env): string {
  return (process.platform === "win32" ? env.USERPROFILE : env.HOME) || homedir();
}

/** Whether a variable is set to something that means yes. */
export function isEnabled(value: string | undefined): boolean {
  return /^(1|true|yes)$/i.test(value ?? "");
}
