import { posix } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { decodeText } from "../../internal/text.ts";
import { formatJson, parseJsonObject } from "../formats/json.ts";
import { type Files, PIN, textFile } from "../packages/files.ts";
import type { Provider } from "../targets/provider.ts";
import type { TargetName } from "../targets/target_names.ts";
import { TARGETS } from "../targets/targets.ts";
import { type Events, handlersOf } from "./hook_file.ts";

const COMMAND_KEYS = ["command", "bash", "powershell", "windows", "linux", "osx"];
const ROOT = String.raw`\$\{(?:CLAUDE_|CURSOR_|KIRO_)?PLUGIN_ROOT\}`;
/** The start of a path in the package, with any quote that opens it or encloses the variable. */
const SCRIPT_START = new RegExp(
  String.raw`(?:"${ROOT}"|'${ROOT}'|(${ROOT})|(?<![\w./\\}$-])(\.))(?=[\\/])`,
  "g",
);
const BARE_PATH = /^(?:\\[ ;&|<>()]|[^\s"';&|<>()])+/;

/**
 * Points the commands in a hook file at deployed copies of the package's scripts, changing
 * `events` in place. Gives the files to copy: each script's whole folder, which it may rely on.
 */
export function deployScripts(
  events: Events,
  provider: Provider,
  hookFile: string,
  target: TargetName,
): Files {
  const home = `${TARGETS[target].hooks!.scripts}/${provider.name}`;
  const copies: Files = new Map();
  const bundled = new Set<string>();
  const locate = (written: string, isRelative: boolean): string | undefined => {
    const path = posix.normalize(
      written.replace(/\\([ ;&|<>()])/g, "$1").replaceAll("\\", "/").slice(1),
    );
    const bases = isRelative ? [posix.dirname(hookFile), "."] : ["."];
    const source = bases.map((base) => posix.join(base, path)).find((each) => provider.file(each));
    if (source === undefined) return undefined;
    const deployed = posix.join(home, path.startsWith("../") ? source : path);
    const folder =
      [posix.dirname(hookFile), "hooks", ".apm/hooks"].find((each) =>
        source.startsWith(`${each}/`)
      ) ?? posix.dirname(source);
    const inner = folder === "." ? source : source.slice(folder.length + 1);
    // A script reached through ".." gets no more of its folder than fits below the package's own.
    const to = deployed.endsWith(`/${inner}`) ? deployed.slice(0, -inner.length - 1) : home;
    if (!bundled.has(`${folder}\n${to}`)) {
      for (const [name, file] of bundle(provider, folder, target)) {
        copies.set(`${to}/${name}`, file);
      }
    }
    bundled.add(`${folder}\n${to}`);
    copies.set(deployed, provider.file(source)!);
    return deployed;
  };

  for (const handler of Object.values(events).flat().flatMap(handlersOf)) {
    for (const key of COMMAND_KEYS) {
      const command = handler[key];
      if (typeof command !== "string") continue;
      const isPowerShell = key === "powershell" || handler.shell === "powershell" ||
        /^\s*(powershell|pwsh)(\.exe)?(\s|$)/i.test(command);
      const prefix = target !== "claude"
        ? ""
        : isPowerShell
        ? "$env:CLAUDE_PROJECT_DIR/"
        : "${CLAUDE_PROJECT_DIR}/";
      handler[key] = rewriteCommand(command, prefix, locate);
    }
  }
  return copies;
}

function rewriteCommand(
  command: string,
  prefix: string,
  locate: (path: string, isRelative: boolean) => string | undefined,
): string {
  let out = "";
  let copiedUpTo = 0;
  for (const { 0: start, 1: variable, 2: dot, index } of command.matchAll(SCRIPT_START)) {
    if (index < copiedUpTo) continue;
    const rest = command.slice(index + start.length);
    const quote = (variable ?? dot) === undefined ? undefined : openQuote(command.slice(0, index));
    // Inside quotes a blank may belong to the path, or part it from an argument, as in `sh -c`.
    const candidates = [quote && /^[^"']+/.exec(rest)?.[0], BARE_PATH.exec(rest)?.[0]];
    for (const written of new Set(candidates)) {
      const path = written && locate(written, dot !== undefined);
      if (!path) continue;
      if (/[$`"']/.test(path)) {
        throw new UserError({
          message: `The path of the hook script "${path}" holds a character that a shell acts on.`,
        });
      }
      const expands = prefix.startsWith("${");
      const spelled = prefix + path;
      out += command.slice(copiedUpTo, index) + (
        quote === "'" && expands
          ? `'"${spelled}"'`
          : !quote && (expands || /[\s;&|<>()]/.test(path))
          ? `"${spelled}"`
          : spelled
      );
      copiedUpTo = index + start.length + written.length;
      break;
    }
  }
  return out + command.slice(copiedUpTo);
}

/** The quote that is still open at the end of a piece of shell text. */
function openQuote(text: string): string | undefined {
  return /["']/.exec(text.replace(/\\.|"(?:\\.|[^"\\])*"|'[^']*'|(["'])[^]*$/g, "$1"))?.[0];
}

function bundle(provider: Provider, folder: string, target: TargetName): Files {
  const isLeftOut = (path: string): boolean =>
    // Copilot would read any JSON below its hooks folder as hooks.
    (target === "copilot" && /\.json$/i.test(path)) ||
    ["package.json", PIN].includes(posix.basename(path)) ||
    /^(hooks|hooks-[^/]*|[^/]*-hooks)\.json$/i.test(path) ||
    provider.primitives.hooks.includes(posix.join(folder, path));
  const files = new Map(
    [...provider.filesUnder(folder === "." ? "" : folder)].filter(([path]) => !isLeftOut(path)),
  );
  if (target !== "copilot" && [...files.keys()].some((path) => /\.([mc]?js|ts)$/i.test(path))) {
    // Otherwise Node would go by the "type" of the project's package.json.
    files.set("package.json", textFile(`${formatJson({ type: moduleType(provider, folder) })}\n`));
  }
  return files;
}

function moduleType(provider: Provider, folder: string): string {
  const path = posix.join(folder, "package.json");
  const file = provider.file(path);
  if (!file) return folder === "." ? "commonjs" : moduleType(provider, posix.dirname(folder));
  const name = posix.join(provider.folder, path);
  return parseJsonObject(decodeText(file.data, name).text, name).type === "module"
    ? "module"
    : "commonjs";
}
