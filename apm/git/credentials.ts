import { execFile } from "node:child_process";
import type { GitSource } from "../manifest/dependency.ts";
import { hostKind, isAzureCloud } from "../manifest/hosts.ts";
import type { Env } from "../project.ts";

/** One way to log in. Without a token, git's own credential helpers are asked. */
export interface Login {
  token?: string;
  /** The variable or program that the token came from. */
  origin?: string;
}

const AZURE_DEVOPS_RESOURCE = "499b84ac-1321-427f-aa17-267ca6975798";

/** The variables that may hold a token for a repository, in order. Other hosts get none. */
export function tokenVariables({ host, repo }: GitSource, env: Env): string[] {
  const owner = repo.split("/")[0]!.toUpperCase().replaceAll("-", "_");
  return {
    github: [`GITHUB_APM_PAT_${owner}`, "GITHUB_APM_PAT", "GITHUB_TOKEN", "GH_TOKEN"],
    gitlab: ["GITLAB_APM_PAT", "GITLAB_TOKEN"],
    azure: ["ADO_APM_PAT"],
    other: [],
  }[hostKind(host, env)];
}

/** The logins to try, in order. A later one is looked for only when the one before is refused. */
export async function* loginsFor(source: GitSource, url: string, env: Env): AsyncGenerator<Login> {
  const variables = tokenVariables(source, env);
  // Plain HTTP would show a token to the network, unless it never leaves this machine.
  const isPrivate = /^(https:|http:\/\/(localhost|127\.0\.0\.1)[:/])/.test(url);
  if (isPrivate && variables.length > 0) {
    const origin = variables.find((name) => env[name]?.trim());
    // An empty token stands for no login at all, which is enough for a public repository.
    yield origin ? { token: env[origin]!.trim(), origin } : { token: "" };
    const command = tokenCommand(source.host, env);
    const token = command && await outputOf(command, env);
    if (token) yield { token, origin: command[0] };
  }
  yield {};
}

/**
 * Git settings that answer a login request from one host with the token in `NAPM_TOKEN`. Git
 * matches the host after any redirect or `insteadOf`, so no other server can get it. The user's
 * helpers are switched off, so that none of them saves it.
 */
export function loginSettings(
  { token }: Login,
  source: GitSource,
  url: string,
  env: Env,
): string[] {
  if (token === undefined) return [];
  const user = hostKind(source.host, env) === "gitlab" ? "oauth2" : "x-access-token";
  const helper = `!f() { printf 'username=${user}\\npassword=%s\\n' "$NAPM_TOKEN"; }; f`;
  return [
    "credential.helper=",
    ...token ? [`credential.${new URL(url).origin}.helper=${helper}`] : [],
  ];
}

function tokenCommand(host: string, env: Env): [string, ...string[]] | undefined {
  if (hostKind(host, env) === "github") return ["gh", "auth", "token", "--hostname", host];
  if (!isAzureCloud(host)) return undefined;
  const query = ["--resource", AZURE_DEVOPS_RESOURCE, "--query", "accessToken", "--output", "tsv"];
  return ["az", "account", "get-access-token", ...query];
}

function outputOf(
  [program, ...args]: [string, ...string[]],
  env: Env,
): Promise<string | undefined> {
  return new Promise((resolve) => {
    const options = { env, timeout: 20_000, windowsHide: true };
    execFile(program, args, options, (error, stdout) => resolve(error ? undefined : stdout.trim()));
  });
}
