import assert from "node:assert/strict";
import { fromHtml } from "hast-util-from-html";
import { toHtml } from "hast-util-to-html";
import { VFile } from "vfile";
import { linkHtml, rehypeAutoInternalLinks } from "../../links/mod.ts";

export const UNLIMITED = { maxLinksPerPage: Infinity, maxLinksPerTarget: Infinity };

/** A keyword map in which each keyword has a page of its own. */
export const mapOf = (...keywords) =>
  Object.fromEntries(keywords.map((keyword, index) => [keyword, { href: `/k${index}` }]));

export const parse = (html) => fromHtml(html, { fragment: true });

/** Runs the plugin on HTML or on a tree: `{ html, links, tree }`. */
export function transform(input, options, fileOptions = {}) {
  const tree = typeof input === "string" ? parse(input) : input;
  const file = new VFile(fileOptions);
  rehypeAutoInternalLinks(options)(tree, file);
  return {
    tree,
    links: file.data.autoLinks,
    get html() {
      return toHtml(tree, { allowDangerousHtml: true });
    },
  };
}

/** The HTML with each added link as `[text]`. The plugin and `linkHtml` have to agree. */
export function shown(html, keywords, options = {}) {
  const keywordMap = Array.isArray(keywords) ? mapOf(...keywords) : keywords;
  const all = { keywordMap, maxLinksPerPage: Infinity, properties: { id: "new" }, ...options };
  const spliced = linkHtml(html, all);
  assert.equal(toHtml(parse(spliced)), transform(html, all).html);
  return spliced.replace(/<a [^>]*id="new"[^>]*>([^]*?)<\/a>/g, "[$1]");
}

/** Checks text in which `[brackets]` stand around just what has to be linked. */
export function check(expected, keywords, options) {
  assert.equal(shown(expected.replace(/[[\]]/g, ""), keywords, options), expected);
}
