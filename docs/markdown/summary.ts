import { slug } from "github-slugger";
import type { Env, Token } from "markdown-it";
import { isComponentImport, parser, splitHeadingId } from "./parser.ts";
import { isPlainText } from "./raw_html.ts";

const DESCRIPTION_LENGTH = 300;

/** What a page's text says of itself. */
export interface Summary {
  /** The Markdown with blank lines in place of the heading that serves as its title. */
  body: string;
  title?: string;
  titleId?: string;
  description?: string;
}

/** Finds a page's first h1 and first paragraph, where its front matter leaves a need for them. */
export function summarize(body: string, known: { title?: string; description?: string }): Summary {
  const mayRepeatTitle = /^\s*(# |<h1|.+\n=+\n)/.test(body.slice(0, 500));
  if (known.title && known.description && !mayRepeatTitle) return { body };
  const env: Env = {};
  const tokens: Token[] = [];
  parser.block.parse(body, parser, env, tokens);
  const heading = firstHeading(body, tokens, env);
  const isTitle = heading && (known.title ?? heading.title) === heading.title;
  return { ...(isTitle ? heading : { body }), description: firstParagraph(tokens, env) };
}

function firstHeading(body: string, tokens: Token[], env: Env): Summary | undefined {
  for (const [i, token] of tokens.entries()) {
    if (token.level > 0) continue;
    const tag = token.type === "html_block" && !token.content.startsWith("<!--")
      ? /<h1(?:\s[^<>]*)?>([^]{0,2000}?)<\/h1>/i.exec(token.content)
      : null;
    if (!tag && (token.type !== "heading_open" || token.tag !== "h1")) continue;
    const { title: markdown, id } = splitHeadingId(tag?.[1] ?? tokens[i + 1]!.content);
    const title = plainText(markdown, env);
    if (title === "") continue;
    const lines = body.split("\n");
    const [start, end] = token.map!;
    const block = lines.slice(start, end).join("\n");
    const rest = block.replace(tag?.[0] ?? block, (cut) => cut.replace(/[^\n]/g, ""));
    lines.splice(start, end - start, rest);
    return { body: lines.join("\n"), title, titleId: id ?? slug(title) };
  }
  return undefined;
}

function firstParagraph(tokens: Token[], env: Env): string | undefined {
  let containers = 0;
  for (const [i, token] of tokens.entries()) {
    if (token.type === "colon_start") containers++;
    if (token.type === "colon_end") containers = Math.max(0, containers - 1);
    if (token.type !== "paragraph_open" || token.level + containers > 0) continue;
    const { content } = tokens[i + 1]!;
    const words = isComponentImport(content) ? "" : plainText(content.slice(0, 5000), env);
    if (words.length > DESCRIPTION_LENGTH) {
      return `${words.slice(0, DESCRIPTION_LENGTH).replace(/ \S{0,30}$|\p{Cs}$/u, "")}…`;
    }
    if (words) return words;
  }
  return undefined;
}

function plainText(markdown: string, env: Env): string {
  const tokens: Token[] = [];
  parser.inline.parse(markdown, parser, env, tokens);
  const isClosed = (name: string): boolean => markdown.toLowerCase().includes(`</${name}`);
  return tokens.map(({ type, content }) => {
    if (type === "html_inline") return isPlainText(content, isClosed) ? content : "";
    return type.endsWith("break") ? " " : type === "image" ? "" : content;
  }).join("").replace(/\s+/g, " ").trim();
}
