import type { ElementContent, Root, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import { eachElement, raw, text } from "./hast.ts";

/** Elements that are complete, or often left, without an end tag. */
const NEEDS_NO_END = new Set(
  ("area br col dd dt embed hr img input li link meta option p source tbody td tfoot th thead tr " +
    "track wbr a div span details summary").split(" "),
);

/** Elements whose content is not HTML, so that one left open would swallow the page. */
const SWALLOWS = /^(script|style|textarea|title|template|xmp|iframe|noscript|plaintext|select)$/;

/** Whether a tag is really prose, like `Array<T>` or `<your name>`: it is never closed. */
export function isPlainText(tag: string, isClosed: (name: string) => boolean): boolean {
  const name = /^<([a-z][\w-]*)/i.exec(tag)?.[1]?.toLowerCase();
  return name !== undefined && !tag.endsWith("/>") && !NEEDS_NO_END.has(name) && !isClosed(name);
}

/** The node for a piece of HTML in Markdown. */
export function htmlNode(html: string, isClosed: (name: string) => boolean): ElementContent {
  const trimmed = html.trim();
  const name = /^<([a-z][\w-]*)/i.exec(trimmed)?.[1]?.toLowerCase() ?? "";
  const isOneTag = trimmed.indexOf(">") === trimmed.length - 1;
  if ((isOneTag || SWALLOWS.test(name)) && isPlainText(trimmed, isClosed)) return text(html);
  // Vue's `<script setup>` is for a compiler, and would only throw in a browser.
  if (/^<script\s(?:[^<>]*\s)?setup[\s>]/.test(trimmed)) return text("");
  // HTML ignores the slash of `<Badge />`, and would put all that follows inside it.
  return raw(html.replace(
    /<([a-z][\w-]*)((?:\s(?:"[^"<]*"|[^<>"])*?)?)\/>/gi,
    (tag, name: string, rest: string) => isVoid(name) ? tag : `<${name}${rest}></${name}>`,
  ));
}

function isVoid(name: string): boolean {
  return /^(area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/i.test(name);
}

/** Turns the raw nodes of a tree into elements, as a browser would read them in place. */
export async function settleRawHtml(tree: Root): Promise<void> {
  const first = tree.children.findIndex(holdsRaw);
  if (first === -1) return;
  const count = tree.children.findLastIndex(holdsRaw) + 1 - first;
  const part: Root = { type: "root", children: tree.children.slice(first, first + count) };
  const { fromHtml } = await import("hast-util-from-html");
  const parsed = fromHtml(toHtml(part, { allowDangerousHtml: true }), { fragment: true });
  eachElement(parsed, (node) => {
    delete node.position;
    // No end tag closes this one, so it would take the rest of the document with it.
    if (node.tagName === "plaintext") node.tagName = "pre";
  });
  const after = tree.children.slice(first + count);
  tree.children = [...tree.children.slice(0, first), ...parsed.children, ...after];
}

function holdsRaw(node: RootContent): boolean {
  return (node.type as string) === "raw" ||
    (node.type === "element" && node.children.some(holdsRaw));
}
