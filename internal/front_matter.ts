import { isRecord } from "./is_record.ts";
import { splitFrontMatter, type SplitMarkdown } from "./split_front_matter.ts";
import { parseYaml } from "./yaml.ts";

/** A Markdown file with its front matter read. */
export interface ParsedMarkdown extends SplitMarkdown {
  /** The front matter's keys; empty if there is none. */
  data: Record<string, unknown>;
}

/** Reads the YAML front matter of decoded text. Broken YAML is an error with its line. */
export function parseFrontMatter(text: string, file: string): ParsedMarkdown {
  const split = splitFrontMatter(text);
  if (split.yaml === undefined) return { ...split, data: {} };
  const data = parseYaml(split.yaml, { file, firstLine: split.yamlLine }) ?? {};
  // Prose between two thematic breaks is content.
  if (!isRecord(data)) return { yaml: undefined, yamlLine: 1, body: text, bodyLine: 1, data: {} };
  return { ...split, data };
}
