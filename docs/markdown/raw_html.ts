import type { ElementContent, Root, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { eachElement, raw, text } from "./hast.ts";

const START_TAG = /<([a-z][\w-]*)((?:\s(?:"[^"<]*"|[^<>"])*?)?)(\/?)>/gi;
const VOID = new Set("area br col embed hr img input link meta source track wbr".split(" "));

/** Elements that authors often leave open, and browsers close. */
const LEFT_OPEN = new Set(
  "a dd details div dt li option p span summary tbody td tfoot th thead tr".split(" "),
);

/** Elements whose content is not HTML, so that one left open would swallow the page. */
const SWALLOWS = /^(script|style|textarea|title|template|xmp|iframe|noscript|plaintext|select)$/;

/** Whether a tag is really prose, like `Array<T>` or `<your name>`: it is never closed. */
export function isPlainText(tag: string, isClosed: (name: string) => boolean): boolean {
  const name = /^<([a-z][\w-]*)/i.exec(tag)?.[1]?.toLowerCase();
  if (name === undefined || tag.endsWith("/>")) return false;
  return !VOID.has(name) && !LEFT_OPEN.has(name) && !isClosed(name);
}

/** The node for a piece of HTML in Markdown. */
export function htmlNode(html: string, isClosed: (name: string) => boolean): ElementContent {
  const trimmed = html.trim();
  const name = /^<([a-z][\w-]*)/i.exec(trimmed)?.[1]?.toLowerCase() ?? "";
  const isOneTag = trimmed.indexOf(">") === trimmed.length - 1;
  if ((isOneTag || SWALLOWS.test(name)) && isPlainText(trimmed, isClosed)) return text(html);
  // Vue's `<script setup>` is for a compiler, and would only throw in a browser.
  if (/^<script\s(?:[^<>]*\s)?setup[\s>]/.test(trimmed)) return text("");
  if (/^(script|style|textarea)$/.test(name)) return raw(html);
  // A comment left open ends with its block, and does not hide the rest of the page.
  const whole = html.lastIndexOf("<!--") > html.lastIndexOf("-->") ? `${html}-->` : html;
  return raw(whole.replace(START_TAG, (tag, written: string, rest: string, slash: string) => {
    const name = written.toLowerCase();
    // HTML ignores the slash of `<Badge />`, and would put all that follows inside it.
    if (slash && !VOID.has(name)) return `<${written}${rest}></${written}>`;
    // No end tag closes `<plaintext>`.
    const swallows = name === "plaintext" || (SWALLOWS.test(name) && !isClosed(name));
    return swallows ? `&lt;${tag.slice(1)}` : tag;
  }));
}

/** Turns the raw nodes of a tree into elements, as a browser would read them in place. */
export async function settleRawHtml(tree: Root): Promise<void> {
  const first = tree.children.findIndex(holdsRaw);
  if (first === -1) return;
  const count = tree.children.findLastIndex(holdsRaw) + 1 - first;
  const part: Root = { type: "root", children: tree.children.slice(first, first + count) };
  const { fromHtml } = await import("hast-util-from-html");
  const parsed = fromHtml(toHtml(part, { allowDangerousHtml: true }), { fragment: true });
  eachElement(parsed, (node) => void delete node.position);
  const after = tree.children.slice(first + count);
  tree.children = [...tree.children.slice(0, first), ...parsed.children, ...after];
}

function holdsRaw(node: RootContent): boolean {
  return (node.type as string) === "raw" ||
    (node.type === "element" && node.children.some(holdsRaw));
}
