import {
  listOf,
  type Mapping,
  mappingOf,
  mapStrings,
  mapValues,
  omit,
  withoutEmpty,
} from "../formats/values.ts";
import { type McpServer, SERVER_KEYS } from "../manifest/mcp_server.ts";

/** A tool's MCP settings. No entry ever holds the value of a variable. */
export interface Client {
  /** From the project's root or, with `isInHome`, from the home folder. */
  file: string;
  isInHome?: boolean;
  /** The key that holds the servers. */
  key: string;
  endsInNewline?: boolean;
  /** Whether the lock records a hash of each entry. */
  isHashed?: boolean;
  /** The entry for a server; `undefined` if the tool cannot reach it. */
  entry(server: McpServer, note: (message: string) => void): Mapping | undefined;
}

/** `${NAME}`, `${env:NAME}` or the older `<NAME>`. */
export const VARIABLE = /\$\{(?:env:)?([A-Za-z_]\w*)\}|<([A-Z_][A-Z\d_]*)>/g;

const GEMINI: Client = {
  file: ".gemini/settings.json",
  key: "mcpServers",
  entry(server) {
    const { command, cwd, env, args, url, headers } = partsOf(server, "${$}");
    const remote = { [server.transport === "sse" ? "url" : "httpUrl"]: url, headers };
    return withExtras(url ? remote : { command, cwd, env, args }, server);
  },
};

/** The clients by the names that the lock gives them. */
export const CLIENTS: Record<string, Client> = {
  antigravity: { ...GEMINI, file: ".agents/mcp_config.json" },
  claude: {
    file: ".mcp.json",
    key: "mcpServers",
    endsInNewline: true,
    isHashed: true,
    entry(server) {
      const { type, ...rest } = typed(server, "${$}");
      const command = rest.command &&
        String(rest.command).replace(/^\.agents\/skills\//, ".claude/skills/");
      const tools = String(server.tools) === "*" ? undefined : server.tools;
      return withExtras(
        rest.url ? { type, url: rest.url, tools, ...rest } : { type, tools, ...rest, command },
        server,
      );
    },
  },
  codex: { file: ".codex/config.toml", key: "mcp_servers", isHashed: true, entry: codexEntry },
  copilot: {
    file: ".github/mcp.json",
    key: "mcpServers",
    entry: (server, note) => copilotEntry(withoutLiterals(server, note), "${$}"),
  },
  cursor: {
    file: ".cursor/mcp.json",
    key: "mcpServers",
    entry: (server) => withExtras(typed(server, "${env:$}"), server),
  },
  gemini: GEMINI,
  kiro: {
    file: ".kiro/settings/mcp.json",
    key: "mcpServers",
    entry: (server, note) =>
      withExtras(omit(typed(withoutLiterals(server, note), "${$}"), ["type"]), server),
  },
  opencode: {
    file: "opencode.json",
    key: "mcp",
    entry(server) {
      const { command, env, args, url, headers } = partsOf(server, "{env:$}");
      const enabled = server.enabled ?? true;
      const local = { type: "local", enabled, command: [command, ...args], environment: env };
      return withExtras(url ? { type: "remote", enabled, url, headers } : local, server);
    },
  },
  vscode: {
    file: ".vscode/mcp.json",
    key: "servers",
    entry(server) {
      const { command, cwd, env, url, headers } = partsOf(server, "${env:$}");
      const local = { type: "stdio", command, args: listOf(server.args), cwd, env };
      return withExtras(
        url ? { type: server.transport === "sse" ? "sse" : "http", url, headers } : local,
        server,
      );
    },
  },
  windsurf: {
    file: ".codeium/windsurf/mcp_config.json",
    isInHome: true,
    key: "mcpServers",
    entry: (server) => copilotEntry(server, "${env:$}"),
  },
};

/** A server's fields, with its variables in a client's spelling; `$` there stands for the name. */
function partsOf(server: McpServer, spelling: string): Mapping & { args: unknown[] } {
  const respell = <T>(value: T): T =>
    mapStrings(
      value,
      (text) => text.replace(VARIABLE, (_, name, old) => spelling.replace("$}", `${name ?? old}}`)),
    );
  const strings = (value: unknown): Mapping =>
    mapValues(mappingOf(value), (item) => respell(String(item ?? "")));
  const fields = server.transport === "stdio"
    ? { command: server.command, cwd: server.cwd, env: strings(server.env) }
    : { url: server.url, headers: strings(server.headers) };
  return { ...withoutEmpty(fields), args: respell(listOf(server.args)).map(String) };
}

function typed(server: McpServer, spelling: string): Mapping {
  const { command, cwd, env, args, url, headers } = partsOf(server, spelling);
  return url ? { type: "http", url, headers } : { type: "stdio", command, cwd, env, args };
}

function copilotEntry(server: McpServer, spelling: string): Mapping {
  const { url, headers, ...local } = omit(typed(server, spelling), ["type"]);
  const common = { tools: server.tools ?? ["*"], id: "" };
  return withExtras(
    url ? { type: "http", url, ...common, headers } : { type: "local", ...common, ...local },
    server,
  );
}

/** A literal in `env` may be a secret, so these clients get a variable of the same name. */
function withoutLiterals(server: McpServer, note: (message: string) => void): McpServer {
  const env = mapValues(mappingOf(server.env), (value, name) => {
    const isDefault = { GITHUB_TOOLSETS: "context", GITHUB_DYNAMIC_TOOLSETS: "1" }[name] === value;
    if (typeof value !== "string" || value.search(VARIABLE) >= 0 || isDefault) return value;
    note(`reads ${name} from the environment; the value in the manifest is not copied`);
    return `\${${name}}`;
  });
  return { ...server, env };
}

function codexEntry(server: McpServer, note: (message: string) => void): Mapping | undefined {
  const { command, cwd, env = {}, args, url, headers } = partsOf(server, "${$}");
  if (!url) {
    const unfilled = Object.keys(mappingOf(env)).filter((name) =>
      String(mappingOf(env)[name]).search(VARIABLE) >= 0
    );
    if (unfilled.length > 0) {
      note(
        `does not fill in variables. In place of "env", give the server "env_vars: [${
          unfilled.join(", ")
        }]"`,
      );
    }
    const inProject = args.map((arg) =>
      /^\$\{(workspaceFolder|projectRoot|workspaceRoot)\}$/.test(String(arg)) ? "." : arg
    );
    return withExtras({ command, args: inProject, cwd, env }, server);
  }
  if (
    server.transport === "sse" ||
    !/^(https:|http:\/\/(localhost|127\.0\.0\.1)[:/])/i.test(String(url))
  ) {
    note("reaches remote servers only by streamable HTTP over TLS, so it is left out");
    return undefined;
  }
  const fixed: Mapping = {};
  const fromEnv: Mapping = {};
  let bearer: string | undefined;
  for (const [name, value] of Object.entries(mappingOf(headers)) as [string, string][]) {
    const [, prefix, variable] = /^(Bearer )?\$\{(\w+)\}$/i.exec(value) ?? [];
    if (prefix && name.toLowerCase() === "authorization") bearer = variable;
    else if (variable && !prefix) fromEnv[name] = variable;
    else if (value.includes("${")) note(`cannot fill in the header ${name}, so it is left out`);
    else fixed[name] = value;
  }
  return withExtras(
    withoutEmpty({
      url,
      bearer_token_env_var: bearer,
      http_headers: fixed,
      env_http_headers: fromEnv,
    }),
    server,
  );
}

/** Adds the declaration's other keys, but for those that would get around the checks on the known ones. */
function withExtras(entry: Mapping, server: McpServer): Mapping {
  const reserved = [
    "id",
    "environment",
    "http_headers",
    "env_http_headers",
    "bearer_token_env_var",
    "httpUrl",
  ];
  return { ...entry, ...omit(server, [...SERVER_KEYS, ...reserved, ...Object.keys(entry)]) };
}
