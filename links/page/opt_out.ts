import { isRecord } from "../../internal/is_record.ts";
import { splitFrontMatter } from "../../internal/split_front_matter.ts";
import { normalizeNewlines } from "../../internal/text.ts";
import { readFlag } from "../flag.ts";
import type { AutoLinkFile } from "../types.ts";

const SETTING = /^(["']?)autolink\1[ \t]*:[ \t]+(["']?)(?<word>\w+)\2[ \t]*(?:#.*)?$/im;

/** Whether a file's front matter has `autolink: false`. */
export function optsOut(file: AutoLinkFile): boolean {
  const { astro, frontmatter, frontMatter, matter } = file.data ?? {};
  const parsed = [isRecord(astro) && astro.frontmatter, frontmatter, frontMatter, matter]
    .filter(isRecord).flatMap((data) => Object.entries(data))
    .find(([key]) => key.toLowerCase() === "autolink");
  if (parsed !== undefined) return readFlag(parsed[1]) === false;

  // remark-frontmatter and MDX pass on nothing but the source.
  const { value = "" } = file;
  const source = typeof value === "string" ? value : new TextDecoder().decode(value);
  if (!/^\s*---/.test(source)) return false;
  const { yaml = "" } = splitFrontMatter(normalizeNewlines(source.trimStart()));
  return readFlag(SETTING.exec(yaml)?.groups?.word) === false;
}
