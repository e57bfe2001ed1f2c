import type { Tag } from "./tag.ts";

/** Links, code, headings and controls, and elements whose content is not HTML prose. */
const SKIPPED =
  /^(?:a|code|pre|kbd|samp|var|h[1-6]|button|textarea|select|option|optgroup|datalist|label|summary|nav|head|title|script|style|template|svg|math|rt|rp|iframe|noembed|noframes|xmp|listing|plaintext)$/;

/** These hold what few readers see. A component of the same name may well show its text. */
const FALLBACK = /^(?:audio|video|canvas|object|noscript)$/;

/** The roles of links, headings and controls. */
const SKIPPED_ROLES = ["link", "heading", "button", "tab", "menuitem", "option", "navigation"];

/** A word can go on across these. `sup` is not one, because it holds footnote marks. */
const INLINE =
  /^(?:a|abbr|b|bdi|bdo|big|cite|code|data|del|dfn|em|font|i|ins|kbd|mark|nobr|rb|ruby|s|samp|small|span|strike|strong|sub|time|tt|u|var|wbr)$/;

const BLOCK =
  /^(?:address|article|aside|blockquote|body|caption|dd|details|dialog|div|dt|fieldset|figcaption|figure|footer|form|h[1-6]|header|legend|li|main|p|section|td|th)$/;

/** How an element sits in the text: inside words, between words, or as a paragraph of its own. */
export type Layout = "inline" | "separate" | "block";

/** The layout of an HTML element. */
export function layoutOf({ name }: Tag): Layout {
  return INLINE.test(name) ? "inline" : BLOCK.test(name) ? "block" : "separate";
}

/** Whether an element never gets links, whatever the options. */
export function isAlwaysSkipped(tag: Tag): boolean {
  if (SKIPPED.test(tag.name) || tag.attribute("datanoautolink") !== undefined) return true;
  if (SKIPPED_ROLES.includes(roleOf(tag))) return true;
  if ((tag.attribute("contenteditable") ?? "false").toLowerCase() !== "false") return true;
  if (!tag.isComponent) return FALLBACK.test(tag.name);
  return tag.name.endsWith("link") || hrefOf(tag) !== undefined;
}

/** Whether an element holds a menu, whose links say nothing about the page's own text. */
export function isNavigation(tag: Tag): boolean {
  return tag.name === "nav" || roleOf(tag) === "navigation";
}

/** Where an element leads, if it is a link or a component that is likely to render one. */
export function hrefOf(tag: Tag): string | undefined {
  if (tag.isComponent) return tag.attribute("href") ?? tag.attribute("to");
  return tag.name === "a" ? tag.attribute("href") : undefined;
}

/** The first of an element's roles; any others are fallbacks. */
function roleOf(tag: Tag): string {
  return tag.attribute("role")?.trim().split(/\s/)[0]?.toLowerCase() ?? "";
}
