import { readdirSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { parseJson } from "../../internal/json.ts";
import { readText } from "../../internal/read_file.ts";
import { parseYaml } from "../../internal/yaml.ts";
import type { Origin } from "./shape.ts";

const CONFIG_NAME = /^docs\.config\.(ts|js|mjs|json|ya?ml)$/i;
const OTHER_FORMAT = /^docs\.config\.(mts|c[jt]s|json[c5]|toml|\w+\.txt)$/i;

/** A config as it was written, not yet checked. */
export interface RawConfig extends Origin {
  value: unknown;
}

/** The name of the project's config file, if it has one. */
export function findConfig(dir: string): string | undefined {
  const names = readdirSync(dir).sort();
  const [file, other] = names.filter((name) => CONFIG_NAME.test(name));
  const unread = file === undefined && names.find((name) => OTHER_FORMAT.test(name));
  if (unread) {
    throw new UserError({
      message: "A config cannot be in this format.",
      file: unread,
      remedy: "Use docs.config.ts, .js, .mjs, .json or .yaml.",
    });
  }
  if (other === undefined) return file;
  throw new UserError({
    message: `${other} is a config file too.`,
    file,
    remedy: "Keep only one of them.",
  });
}

/** Reads the project's config. Without one, the value is empty. */
export async function readConfig(dir: string): Promise<RawConfig> {
  const file = findConfig(dir);
  if (file === undefined) return { file, value: {} };
  const { text } = readText(join(dir, file), { name: file });
  if (/\.json$/i.test(file)) return { file, text, value: parseJson(text, file) ?? {} };
  if (/\.ya?ml$/i.test(file)) return { file, text, value: parseYaml(text, { file }) ?? {} };
  const { importConfig } = await import("./import_config.ts");
  return { file, value: await importConfig(dir, file, text) };
}
