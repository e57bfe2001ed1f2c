import markdownIt, { type MarkdownIt, type StateCore, type Token } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import footnotes from "markdown-it-footnote";
import { containers } from "./containers.ts";

/** How deep lists, quotes and containers may nest. Each list takes two levels. */
export const MAX_NESTING = 100;

/** markdown-it-footnote takes time by the square of their number. */
const MAX_FOOTNOTES = 1000;

/** Thrown for a page past a limit. Its message completes "The page …". */
export class PageLimitError extends RangeError {}

const HEADING_ID = /\\?\{(?::|\/\*)? ?#([^\s{}*]+) ?(?:\*\/)?\\?\}$/;
const COMPONENT_IMPORT = /^import (?:[A-Z]\w*|\{[\w, ]+\}) from (['"])[^'"]+\1;?$/;

/** The one parser. Bare `www.` links and dashes are left to `prose.ts`. */
export const parser: MarkdownIt = markdownIt({
  html: true,
  linkify: true,
  typographer: true,
  maxNesting: MAX_NESTING,
}).use(cjkFriendly).use(footnotes).use(containers).disable(["replacements", "footnote_inline"]);

parser.core.ruler.disable("linkify");
parser.core.ruler.before("inline", "block_marks", readBlockMarks);
parser.core.ruler.before("footnote_tail", "footnote_limit", ({ env }) => {
  const count = (env.footnotes as { list?: unknown[] } | undefined)?.list?.length ?? 0;
  if (count > MAX_FOOTNOTES) throw new PageLimitError(`has over ${MAX_FOOTNOTES} footnotes`);
});

// Inline tokens have no position of their own, and a broken link is reported with its line.
parser.inline.State = class extends parser.inline.State {
  override push(type: string, tag: string, nesting: -1 | 0 | 1): Token {
    const token = super.push(type, tag, nesting);
    if (type === "link_open" || type === "image") token.meta = { offset: this.pos };
    return token;
  }
};

/** Cuts `{#id}` off a heading's Markdown. */
export function splitHeadingId(markdown: string): { title: string; id?: string } {
  const match = markdown.endsWith("}") ? HEADING_ID.exec(markdown) : null;
  return { title: markdown.slice(0, match?.index).trimEnd(), id: match?.[1] };
}

/** Whether a paragraph only imports components, as Markdown written for Docusaurus does. */
export function isComponentImport(paragraph: string): boolean {
  return paragraph.startsWith("import ") &&
    paragraph.split("\n").every((line) => COMPONENT_IMPORT.test(line));
}

function readBlockMarks({ tokens }: StateCore): void {
  tokens.forEach((token, i) => {
    const parent = tokens[i - 1];
    if (token.type !== "inline" || parent === undefined) return;
    if (parent.type === "heading_open") {
      const { title, id } = splitHeadingId(token.content);
      token.content = title;
      if (id) parent.attrSet("id", id);
    } else if (parent.type === "paragraph_open" && tokens[i - 2]?.type === "list_item_open") {
      const box = /^\[([ xX])\]\s+/.exec(token.content);
      if (!box) return;
      token.content = token.content.slice(box[0].length);
      token.meta = { checked: box[1] !== " " };
    } else if (parent.level === 0 && isComponentImport(token.content)) {
      token.content = "";
    }
  });
}
