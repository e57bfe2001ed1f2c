import type { Env } from "../project.ts";

/** The kind of server behind a host name. It decides how paths are cut and which token is sent. */
export type HostKind = "github" | "gitlab" | "azure" | "other";

/** Splits `host[:port]`. The host comes back in lower case. */
export function splitHost(address: string): { host: string; port?: number } {
  const [, host = "", port] = /^(.*?)(?::(\d+))?$/s.exec(address.trim().toLowerCase())!;
  return { host, port: port === undefined ? undefined : Number(port) };
}

/** The `host[:port]` that `owner/repo` stands for. */
export function defaultHost(env: Env): string {
  return env.GITHUB_HOST?.trim().toLowerCase() || "github.com";
}

/** What serves a host, going by its name and the user's variables, never by a package's word. */
export function hostKind(host: string, env: Env): HostKind {
  const isNamedIn = (...lists: (string | undefined)[]): boolean =>
    lists.some((list) => list?.split(",").some((name) => splitHost(name).host === host));
  if (isAzureCloud(host) || isNamedIn(env.ADO_HOST, env.APM_ADO_HOSTS)) return "azure";
  if (host === "gitlab.com" || isNamedIn(env.GITLAB_HOST, env.APM_GITLAB_HOSTS)) return "gitlab";
  const isGitHub = host === "github.com" || host.endsWith(".ghe.com") || isNamedIn(env.GITHUB_HOST);
  return isGitHub ? "github" : "other";
}

/** Whether a host is Azure DevOps Services, as opposed to a server of one's own. */
export function isAzureCloud(host: string): boolean {
  return host === "dev.azure.com" || host.endsWith(".visualstudio.com");
}
