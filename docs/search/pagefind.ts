/** Starts Pagefind's program through its client, and turns each way that can fail into an error. */
import { spawnSync } from "node:child_process";
import { chmodSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import process from "node:process";
import { errorMessage, UserError } from "../../internal/errors.ts";

/** Pagefind's client. */
export type Pagefind = typeof import("pagefind");

// The client has one process for all its users, which the last to leave stops.
let users = 0;
const waiting = new Set<(error: Error) => void>();

/** Gives the client. Each call needs one of {@linkcode releasePagefind}. */
export async function acquirePagefind(): Promise<Pagefind> {
  const pagefind = await import("pagefind");
  const { PAGEFIND_EXTENDED_BINARY_PATH, PAGEFIND_BINARY_PATH } = process.env;
  const program = PAGEFIND_EXTENDED_BINARY_PATH || PAGEFIND_BINARY_PATH || installedProgram();
  if (program && users === 0) {
    // The client would print a stack trace for a program that it cannot start.
    const { error, status } = spawnSync(program, ["--version"], { stdio: "ignore" });
    if (error || status !== 0) throw unavailable(error ?? `${program} exited with ${status}`);
  }
  users++;
  return pagefind;
}

/** Stops Pagefind's program, unless it has another user. */
export async function releasePagefind(pagefind: Pagefind): Promise<void> {
  if (--users === 0) await pagefind.close();
}

/** Awaits the client's response, and throws if it holds errors or can no longer come. */
export async function answer<T extends { errors: string[] }>(ask: () => Promise<T>): Promise<T> {
  let abandon!: (error: Error) => void;
  const abandoned = new Promise<never>((_, reject) => abandon = reject);
  if (waiting.size === 0) process.on("beforeExit", giveUp);
  waiting.add(abandon);
  try {
    const response = await Promise.race([ask(), abandoned]);
    if (response.errors.length > 0) throw new Error(response.errors.join("; "));
    return response;
  } catch (cause) {
    throw unavailable(cause);
  } finally {
    waiting.delete(abandon);
    if (waiting.size === 0) process.off("beforeExit", giveUp);
  }
}

/** If the program dies, its client never answers, and our process would end as if all were well. */
function giveUp(): void {
  for (const reject of waiting) reject(new Error("its program stopped"));
}

/** The program that the client will pick. A self-extracting binary may unpack it without its mode. */
function installedProgram(): string | undefined {
  if (process.platform === "win32") return undefined;
  try {
    const path = createRequire(import.meta.resolve("pagefind"))
      .resolve(`@pagefind/${process.platform}-${process.arch}/bin/pagefind_extended`);
    if ((statSync(path).mode & 0o111) === 0) chmodSync(path, 0o755);
    return path;
  } catch {
    return undefined; // The client looks further, and says so if it finds none.
  }
}

function unavailable(cause: unknown): UserError {
  return new UserError({
    message: `Pagefind could not index the site: ${errorMessage(cause).split("\n")[0]}`,
    remedy: "Pass --no-search, or set PAGEFIND_EXTENDED_BINARY_PATH to a Pagefind that runs here.",
  }, { cause });
}
