import { lineAt } from "./text.ts";

/** A Markdown file cut at the end of its front matter. */
export interface SplitMarkdown {
  /** The text between the fences; `undefined` if the file has no front matter. */
  yaml: string | undefined;
  /** The line on which `yaml` starts. */
  yamlLine: number;
  /** All that follows the closing fence's line. */
  body: string;
  /** The line on which `body` starts. */
  bodyLine: number;
}

/** Cuts decoded text at its `---` fences. Blank lines may come before the first. */
export function splitFrontMatter(text: string): SplitMarkdown {
  const none = { yaml: undefined, yamlLine: 1, body: text, bodyLine: 1 };
  const start = /^\s*(?<![^\n])---[ \t]*\n/.exec(text)?.[0].length;
  if (start === undefined) return none;
  const closing = /^---[ \t]*(?:\n|$)/gm;
  closing.lastIndex = start;
  const end = closing.exec(text)?.index;
  if (end === undefined) return none;
  return {
    yaml: text.slice(start, end),
    yamlLine: lineAt(text, start),
    body: text.slice(closing.lastIndex),
    bodyLine: lineAt(text, end) + 1,
  };
}
