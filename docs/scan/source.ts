import { posix } from "node:path";
import type { Problem } from "../../internal/errors.ts";
import { labelFromName } from "../config/settings.ts";
import { summarize } from "../markdown/summary.ts";
import { MARKDOWN_FILE } from "../site/slug.ts";
import { type PageFields, readFrontMatter } from "./front_matter.ts";
import { frontMatterSlips } from "./slips.ts";

/** One Markdown file, read. */
export interface Source extends PageFields {
  /** Its path in the project. */
  file: string;
  /** All of its front matter. */
  data: Record<string, unknown>;
  /** Its Markdown, less the heading that serves as its title and any blank lines at the start. */
  body: string;
  /** The file's line on which `body` starts. */
  bodyLine: number;
  title: string;
  /** The id of the heading that serves as its title, so that links to it still work. */
  titleId?: string;
  /** Its description, or else its first paragraph. */
  summary: string;
  warnings: Problem[];
}

/** Reads one file's text. `projectName` names an untitled index page at the top. */
export function parseSource(text: string, file: string, projectName: string): Source {
  const parsed = readFrontMatter(text, file);
  const { body: whole, bodyLine, yaml: _, yamlLine: __, ...fields } = parsed;
  const found = summarize(whole, fields);
  const start = found.body.lastIndexOf("\n", found.body.search(/\S|$/)) + 1;
  return {
    ...fields,
    file,
    body: found.body.slice(start),
    bodyLine: bodyLine + found.body.slice(0, start).split("\n").length - 1,
    title: fields.title ?? found.title ?? titleFromFile(file, projectName),
    titleId: found.titleId,
    summary: fields.description ?? found.description ?? "",
    warnings: frontMatterSlips(parsed, file),
  };
}

function titleFromFile(file: string, projectName: string): string {
  const name = posix.basename(file).replace(MARKDOWN_FILE, "");
  if (!/^(_?index|readme)$/i.test(name)) return labelFromName(name);
  return labelFromName(file.split("/").at(-2) ?? projectName);
}
