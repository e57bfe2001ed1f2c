import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { normalizeNewlines } from "../../internal/text.ts";
import { type Markdown, parseMarkdown, replaceLinks } from "../formats/markdown.ts";
import { sorted } from "../formats/order.ts";
import { type File, PIN, textFile } from "../packages/files.ts";
import { type Skill, skillFolderName } from "../packages/primitives.ts";
import { SELF, type Warn } from "../project.ts";
import { CONVERSIONS } from "./convert.ts";
import type { Output, Provider } from "./provider.ts";
import type { TargetName } from "./target_names.ts";
import { type Slot, TARGETS } from "./targets.ts";

type Kind = "instructions" | "prompts" | "agents";

const AGENT_KEYS =
  "name description model tools allowed-tools argument-hint color input mcp_servers".split(" ");
/** A prompt with one of these is a scheduled job for the Copilot app, not a command. */
const SCHEDULE_KEYS = ["interval", "schedule_hour", "schedule_day"];

/** The instructions, prompts and agents of a provider, converted for each of its targets. */
export function renderMarkdown(provider: Provider, warn: Warn): Output[] {
  return (["instructions", "prompts", "agents"] as const).flatMap((kind) => {
    const slots = provider.targets.flatMap((target) =>
      TARGETS[target][kind] ? { target, slot: TARGETS[target][kind] } : []
    );
    return (slots.length > 0 ? provider.primitives[kind] : []).flatMap((path) => {
      const origin = posix.join(provider.folder, path);
      const markdown = parseMarkdown(provider.file(path)!.data, origin);
      if (!isDeployable(kind, markdown, origin, warn)) return [];
      return slots.flatMap(({ target, slot }): Output | [] => {
        if (markdown.error && /command/.test(slot[2])) {
          warn({
            ...markdown.error.problems[0]!,
            remedy: `The prompt is not deployed to ${target}.`,
          });
          return [];
        }
        const converted = convert(provider, path, markdown, slot);
        return {
          ...converted,
          owner: provider.id,
          target,
          origin,
          overrides: slot[2].endsWith("-rule"),
        };
      });
    });
  });
}

/** A skill's files in one target's skills folder. */
export function renderSkill(
  provider: Provider,
  skill: Skill,
  target: TargetName,
  folder: string,
  warn: Warn,
): Output[] {
  const home = `${folder}/${deployedName(provider, skill, warn)}`;
  return [...skill.files].flatMap(([inner, file]) => {
    if (/(^|\/)__pycache__\/|\.py[co]$/.test(inner) || posix.basename(inner) === PIN) return [];
    const from = skill.path ? `${skill.path}/${inner}` : inner;
    const path = `${home}/${inner}`;
    const origin = posix.join(provider.folder, from);
    if (inner === "SKILL.md" && (!isUtf8(file.data) || file.data.includes(0))) {
      warn({
        message: "The file is not UTF-8. A skill is copied as it is, so tools may misread it.",
        file: origin,
        remedy: "Save the file as UTF-8.",
      });
    }
    const content = inner.endsWith(".md")
      ? relinkFile(file, (text) => relink(text, provider, from, path, skill))
      : file;
    return { ...content, path, owner: provider.id, target, origin, skill: home };
  });
}

/** The lock records this name, so it has to be APM's, even where that loses characters. */
function deployedName(provider: Provider, skill: Skill, warn: Warn): string {
  const name = skillFolderName(skill.name);
  const advice = {
    file: posix.join(provider.folder, skill.path),
    remedy: "Name it with at most 64 of a-z, 0-9 and hyphens.",
  };
  if (name === "") {
    throw new UserError({ message: `"${skill.name}" cannot be the name of a skill.`, ...advice });
  }
  if (name.replaceAll("-", "") !== skill.name.replace(/[-_ ]/g, "").toLowerCase()) {
    warn({ message: `The skill "${skill.name}" is deployed as "${name}".`, ...advice });
  }
  return name;
}

function isDeployable(kind: Kind, { data, error }: Markdown, file: string, warn: Warn): boolean {
  // Deployed without its applyTo, an instruction would apply to everything.
  if (error && kind === "instructions") throw error;
  const keys = Object.keys(data);
  const reason =
    kind === "agents" && keys.length > 0 && !keys.some((key) => AGENT_KEYS.includes(key))
      ? "Its front matter is not that of an agent"
      : kind === "prompts" && keys.some((key) => SCHEDULE_KEYS.includes(key)) &&
        "Scheduled prompts are not supported";
  if (reason) warn({ message: `${reason}, so it is not deployed.`, file });
  return !reason;
}

function convert(
  provider: Provider,
  from: string,
  markdown: Markdown,
  [folder, suffix, format]: Slot,
): Pick<Output, "path" | "data" | "executable" | "droppedKeys"> {
  const name = format === "kiro-agent"
    ? from.replace(/^\.apm\/agents\//, "")
    : posix.basename(from);
  const stem = name.replace(/(\.(instructions|prompt|agent))?\.md$/, "");
  const path = `${folder}/${stem}${suffix}`;
  const droppedKeys: string[] = [];
  const dropped = (keys: string[]): void => void droppedKeys.push(...keys);
  try {
    const source = {
      ...markdown,
      stem,
      dropped,
      relink: (text: string) => relink(text, provider, from, path),
    };
    return { ...textFile(CONVERSIONS[format](source)), path, droppedKeys };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new UserError({ ...error.problems[0]!, file: posix.join(provider.folder, from) });
  }
}

/** Keeps a file's bytes unless one of its links changes. */
function relinkFile(file: File, change: (text: string) => string): File {
  if (!isUtf8(file.data)) return file;
  const text = new TextDecoder().decode(file.data);
  const changed = change(text);
  return changed === text
    ? file
    : { ...textFile(normalizeNewlines(changed)), executable: file.executable };
}

/** Points each link to a file of the package at that file's installed copy. A skill takes its own along. */
function relink(text: string, provider: Provider, from: string, to: string, skill?: Skill): string {
  return replaceLinks(text, (label, link) => {
    const [, file, fragment] = /^([^#?]*)(.*)$/s.exec(link)!;
    if (!file || /^\s*(\/|[a-z][a-z\d+.-]*:)/i.test(file)) return undefined;
    const written = posix.join(posix.dirname(from), file);
    const exists = !written.startsWith("../") && provider.file(written);
    const path = exists ? written : contextNamed(provider, posix.basename(link));
    const staysInSkill = exists && skill &&
      (skill.path === "" || written.startsWith(`${skill.path}/`));
    if (path === undefined || staysInSkill) return undefined;
    return `[${label}](${
      posix.relative(`/${posix.dirname(to)}`, posix.join("/", provider.folder, path))
    }${fragment})`;
  });
}

/** Context and memory files are known by name, whatever folder a link gives. */
function contextNamed(provider: Provider, name: string): string | undefined {
  if (!/\.(context|memory)\.md$/.test(name)) return undefined;
  const folders = provider.id === SELF ? [".apm", ".github"] : [""];
  return folders
    .flatMap((folder) =>
      sorted(provider.filesUnder(folder).keys()).map((path) => posix.join(folder, path))
    )
    .find((path) => posix.basename(path) === name);
}
