import { Buffer } from "node:buffer";
import { spawn } from "node:child_process";
import { errorCode, UserError } from "./errors.ts";

/** Options for {@linkcode runGit}. */
export interface GitOptions {
  cwd: string;
  /** The whole environment. Defaults to this process's. */
  env?: Record<string, string | undefined>;
  /** Standard input. */
  input?: string | Uint8Array;
  /** Stops git when aborted. */
  signal?: AbortSignal;
}

/** How a git command ended. */
export interface GitResult {
  /** The exit code; -1 if a signal ended it. */
  code: number;
  stdout: Buffer;
  stderr: string;
}

/** Runs git with no shell. A failing command is a result; only a missing git is an error. */
export function runGit(args: readonly string[], options: GitOptions): Promise<GitResult> {
  const { cwd, env, input, signal } = options;
  return new Promise((resolve, reject) => {
    const child = spawn("git", args, { cwd, env, signal, windowsHide: true });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout?.on("data", (chunk: Buffer) => stdout.push(chunk));
    child.stderr?.on("data", (chunk: Buffer) => stderr.push(chunk));
    // Git may exit before it has read its input; its exit code tells why.
    child.stdin?.on("error", () => {}).end(input);
    child.on("error", (error) => reject(errorCode(error) === "ENOENT" ? missingGit(cwd) : error));
    child.on("close", (code) =>
      resolve({
        code: code ?? -1,
        stdout: Buffer.concat(stdout),
        stderr: Buffer.concat(stderr).toString(),
      }));
  });
}

function missingGit(cwd: string): UserError {
  return new UserError({
    message: `Could not start git in ${cwd}.`,
    remedy: "Check that the folder exists, and that git is installed and on PATH.",
  });
}
