/**
 * Callouts and tabs as their authors write them: `:::` fences (VitePress, Docusaurus, Starlight),
 * `> [!NOTE]` (GitHub) and indented blocks (MkDocs). Each becomes `container_open`, whose `info`
 * is its name, an `inline` token for its title, its content, and `container_close`.
 */
import type { MarkdownIt, StateBlock, StateCore, Token } from "markdown-it";
import { isCalloutName } from "./callouts.ts";

const COLON_FENCE = /^:{3,}[ \t]*(?:\{?([a-z][\w-]*)\}?((?:[ \t[{].*)?))?$/i;
const INDENTED = /^(?:(!!!|\?\?\?\+?)[ \t]*([a-z][\w-]*)|===[!+]?(?=[ \t]+"))(.*)$/i;
const ALERT = /^\[!([a-z]+)\][+-]?(?:[ \t]+(.*))?(?:\n|$)/i;

/** The markdown-it plugin. */
export function containers(md: MarkdownIt): void {
  const alt = ["paragraph", "reference", "blockquote", "list"];
  md.block.ruler.before("fence", "colon_fence", colonFence, { alt });
  md.block.ruler.before("fence", "indented_container", indentedContainer);
  md.core.ruler.after("block", "pair_containers", pairContainers);
}

/** The line's text, if it starts with one of `marks` and is not indented code. */
function lineStartingWith(state: StateBlock, line: number, marks: string): string {
  const start = state.bMarks[line]! + state.tShift[line]!;
  const fits = marks.includes(state.src[start] ?? " ") && state.sCount[line]! - state.blkIndent < 4;
  return fits ? state.src.slice(start, state.eMarks[line]).trimEnd() : "";
}

function pushTitle(state: StateBlock, title: string, line: number): void {
  Object.assign(state.push("inline", "", 0), {
    content: title,
    map: [line, line + 1],
    children: [],
  });
}

/** Fences are paired afterwards, so that finding a closing one never means reading ahead. */
function colonFence(state: StateBlock, line: number, _end: number, silent: boolean): boolean {
  const match = COLON_FENCE.exec(lineStartingWith(state, line, ":"));
  if (!match || silent) return match !== null;
  const [whole, name, rest = ""] = match;
  const token = state.push(name ? "colon_start" : "colon_end", "", 0);
  Object.assign(token, { info: name?.toLowerCase() ?? "", content: whole, map: [line, line + 1] });
  const title = rest.replace(/\{[^{}]*\}$/, "").trim().replace(/^\[(.*)\]$/, "$1");
  if (name) pushTitle(state, title, line);
  state.line = line + 1;
  return true;
}

function indentedContainer(state: StateBlock, line: number, end: number): boolean {
  const match = INDENTED.exec(lineStartingWith(state, line, "!?="));
  if (!match) return false;
  const [, marker = "", name = "tab", rest = ""] = match;
  Object.assign(state.push("container_open", "", 1), { info: name.toLowerCase(), markup: marker });
  pushTitle(state, /"(.*)"/.exec(rest)?.[1] ?? "", line);
  const indent = state.blkIndent;
  state.blkIndent = state.sCount[line]! + 4;
  state.line = line + 1;
  state.md.block.tokenize(state, line + 1, end);
  state.blkIndent = indent;
  state.push("container_close", "", -1);
  return true;
}

function pairContainers(state: StateCore): void {
  const tokens: Token[] = [];
  const open: string[] = [];
  let fences = 0;
  // Closing fences met inside a list or quote, which take effect when it ends.
  let waiting = 0;
  const add = (type: string, nesting: 1 | 0 | -1, fields: Partial<Token> = {}): void => {
    tokens.push(Object.assign(new state.Token(type, "", nesting), fields));
  };
  const closeFence = (): void => {
    open.pop();
    fences--;
    waiting = Math.max(0, waiting - 1);
    add("container_close", -1);
  };

  const lastEnd = state.tokens.findLastIndex(({ type }) => type === "colon_end");
  const asText = ({ content, map }: Token): void => {
    add("paragraph_open", 1, { tag: "p" });
    add("inline", 0, { content, map, children: [] });
    add("paragraph_close", -1);
  };

  state.tokens.forEach((token, i) => {
    const inline = token.type === "blockquote_open" ? firstParagraph(state.tokens, i) : undefined;
    const alert = inline && ALERT.exec(inline.content);
    if (alert) {
      open.push("alert");
      add("container_open", 1, { info: alert[1]!.toLowerCase() });
      add("inline", 0, { content: alert[2] ?? "", map: inline.map, children: [] });
      inline.content = inline.content.slice(alert[0].length);
      inline.map = [inline.map![0] + 1, inline.map![1]];
    } else if (token.type === "colon_start" && i > lastEnd && !isCalloutName(token.info)) {
      // Some tools have directives of one line, such as mkdocstrings's `::: package`.
      asText(token);
      state.tokens[i + 1]!.content = "";
    } else if (token.type === "colon_start") {
      open.push("fence");
      fences++;
      add("container_open", 1, { info: token.info, markup: ":::" });
    } else if (token.type === "colon_end") {
      if (waiting < fences) waiting++;
      else asText(token);
    } else if (token.nesting === -1) {
      while (open.at(-1) === "fence") closeFence();
      if (open.pop() === "alert") add("container_close", -1);
      else tokens.push(token);
    } else {
      if (token.nesting === 1) open.push(token.type);
      tokens.push(token);
    }
    while (waiting > 0 && open.at(-1) === "fence") closeFence();
  });
  while (open.length > 0) closeFence();
  state.tokens = tokens;
}

function firstParagraph(tokens: Token[], parent: number): Token | undefined {
  return tokens[parent + 1]?.type === "paragraph_open" ? tokens[parent + 2] : undefined;
}
