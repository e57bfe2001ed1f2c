import { mustRun } from "./process.ts";

/** Keeps git away from the developer's own settings, and gives commits an author. */
export const GIT_ENV = {
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.com",
};

/** Runs git, which has to succeed, and returns its trimmed output. */
export async function git(cwd, ...args) {
  return (await mustRun("git", args, { cwd, env: GIT_ENV })).trim();
}

/** Commits all that is in a folder, making it a repository first if need be. */
export async function commitAll(cwd, message = "Commit") {
  await git(cwd, "init", "--quiet", "--initial-branch=main");
  await git(cwd, "add", "--all");
  await git(cwd, "commit", "--quiet", "--allow-empty", "--message", message);
  return cwd;
}
