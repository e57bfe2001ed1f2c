import { isRecord } from "../../internal/is_record.ts";
import { splitFrontMatter } from "../../internal/split_front_matter.ts";
import { normalizeNewlines } from "../../internal/text.ts";
import type { AutoLinkFile } from "../types.ts";

const OFF = /^(["']?)autolink\1[ \t]*:[ \t]+(?:false|False|FALSE)[ \t]*(?:#.*)?$/m;

/** Whether a file's front matter has `autolink: false`. */
export function optsOut(file: AutoLinkFile): boolean {
  const { astro, frontmatter, frontMatter, matter } = file.data ?? {};
  const parsed = [isRecord(astro) && astro.frontmatter, frontmatter, frontMatter, matter]
    .filter(isRecord).find((data) => "autolink" in data);
  if (parsed !== undefined) return parsed.autolink === false;

  // remark-frontmatter and MDX pass on nothing but the source.
  const { value = "" } = file;
  const source = typeof value === "string" ? value : new TextDecoder().decode(value);
  if (!/^\s*---/.test(source)) return false;
  return OFF.test(splitFrontMatter(normalizeNewlines(source.trimStart())).yaml ?? "");
}
