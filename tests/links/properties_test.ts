import assert from "node:assert/strict";
import fc from "fast-check";
import { toHtml } from "hast-util-to-html";
import { linkHtml } from "../../links/mod.ts";
import { mapOf, parse, transform, UNLIMITED } from "./support.ts";

const holds = (...property) => fc.assert(fc.property(...property), { seed: 7, numRuns: 600 });
const joined = (parts, constraints) =>
  fc.array(fc.constantFrom(...parts), { size: "max", ...constraints }).map((all) => all.join(""));
const textOf = (node) =>
  node.type === "text" ? node.value : node.children?.map(textOf).join("") ?? "";

const WORDS = ["a", "A", "b", "ab", "é", "e\u0301", "É", "ß", "ss", "кот", "КОТ", "1", "𐐀", "𐐨"];
const GAPS = [" ", " ", " ", "\n", " \u00a0", ", ", "-", "_", "'", "’", "(", "+ "];
const ODD = [
  "京都",
  "東",
  "は",
  "서울",
  "은",
  "İ",
  "👩",
  "\u200d",
  "\u00ad",
  "\u0301",
  ".",
  "#",
  "@",
  "/",
];
const SOURCE = [
  "&amp;",
  "&eacute;",
  "&#97;",
  "&copy",
  "&",
  "&nbsp;",
  "\r\n",
  "\r",
  "< ",
  "<!-- a -->",
];

const phrase = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 2 })
  .chain((words) => fc.constantFrom(" ", " ", "'", "").map((gap) => words.join(gap)));
const phrases = fc.array(phrase, { minLength: 1, maxLength: 8 });
const prose = joined([...WORDS, ...GAPS], { maxLength: 40 });

const { markup } = fc.letrec((tie) => ({
  markup: fc.array(
    fc.oneof(
      { maxDepth: 3 },
      {
        weight: 3,
        arbitrary: joined([...WORDS, ...GAPS, ...GAPS, ...ODD, ...SOURCE], { maxLength: 20 }),
      },
      fc.tuple(
        fc.constantFrom("div", "B", "em", "span class=x", "code", "sup", "nav"),
        tie("markup"),
      )
        .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(" ")[0]}>`),
      fc.constantFrom("<br>", "<a href='/k1'>a</a>"),
    ),
    { minLength: 1, maxLength: 4 },
  ).map((parts) => parts.join("")),
}));

const TAGS = [
  "p",
  "b",
  "a",
  "td",
  "table",
  "li",
  "pre",
  "svg",
  "select",
  "body",
  "html",
  "textarea",
];
const soup = joined([
  ...[...WORDS, ...GAPS, " a ", " a ", " b ", ...SOURCE],
  ...TAGS.flatMap((name) => [`<${name}>`, `</${name}>`]),
  ...["<!doctype html>", "\0", "</>", "<", ">", '"', "<![CDATA[", "]]>", "<?", "&#", "\ud800"],
], { maxLength: 30 });

const limit = fc.constantFrom(1, 2, Infinity);
const options = fc.record({
  keywordMap: fc.array(
    fc.tuple(
      fc.oneof(phrase, fc.constantFrom("a", "b", "京都", "서울", "👩", "&")),
      fc.record({
        href: fc.constantFrom("/k1", "/k1#part", "/k2", "/k3", "/k4", "/k5"),
        priority: fc.constantFrom(0, 0, 1),
        caseSensitive: fc.constantFrom(false, false, true),
      }),
    ),
    { minLength: 3 },
  ).map((entries) => new Map(entries)),
  maxLinksPerPage: limit,
  maxLinksPerTarget: limit,
  maxLinksPerParagraph: limit,
  mark: fc.constant(true),
});

/** Tries every keyword on every substring. */
function naiveMatches(text, keywords) {
  const fold = (text) =>
    text.normalize("NFC").toUpperCase().replaceAll("’", "'").replace(/\s+/g, " ");
  const folded = keywords.map(fold);
  const characters = [...text];
  const isWord = (at) => /[\p{L}\p{M}\p{N}_-]/u.test(characters[at] ?? "");
  const matches = [];
  for (let start = 0; start < characters.length; start++) {
    for (let end = characters.length; end > start && !isWord(start - 1); end--) {
      const part = characters.slice(start, end).join("");
      if (isWord(end) || !folded.includes(fold(part))) continue;
      matches.push({ keyword: keywords[folded.indexOf(fold(part))], text: part });
      start = end - 1;
      break;
    }
  }
  return matches;
}

Deno.test("the matcher agrees with a naive one", () => {
  let found = 0;
  holds(prose, phrases, (value, keywords) => {
    const keywordMap = mapOf(...keywords);
    const tree = { type: "root", children: [{ type: "text", value }] };
    const { links } = transform(tree, { keywordMap, ...UNLIMITED });
    const matches = links.map(({ keyword, text }) => ({ keyword, text }));
    assert.deepEqual(matches, naiveMatches(value, Object.keys(keywordMap)));
    found += matches.length;
  });
  assert.ok(found > 150, `only ${found} matches were compared`);
});

Deno.test("any phrase is found in each of its normal forms", () => {
  holds(
    fc.string({ unit: "grapheme", minLength: 1 }),
    fc.constantFrom("NFC", "NFD"),
    (word, form) => {
      const keyword = `x${word}x`;
      const value = keyword.normalize(form);
      const tree = { type: "root", children: [{ type: "text", value }] };
      assert.equal(transform(tree, { keywordMap: mapOf(keyword) }).links[0]?.text, value);
    },
  );
});

Deno.test("the text is never changed, no link is nested, and the limits hold", () => {
  holds(markup, options, (html, options) => {
    const { tree, links } = transform(html, options);
    assert.equal(textOf(tree), textOf(parse(html)));
    assert.doesNotMatch(toHtml(tree), /<a [^>]*>(?:(?!<\/a>)[^])*<a /);
    assert.ok(links.length <= options.maxLinksPerPage);
    for (const { href } of links) {
      assert.ok(links.filter((link) => link.href === href).length <= options.maxLinksPerTarget);
    }
  });
});

Deno.test("a second run adds nothing", () => {
  const unmarked = { mark: false, maxLinksPerPage: Infinity, maxLinksPerParagraph: Infinity };
  holds(markup, options, fc.constantFrom({}, unmarked), (html, first, overrides) => {
    const options = { ...first, ...overrides };
    assert.deepEqual(transform(transform(html, options).tree, options).links, []);
    const once = linkHtml(html, options);
    assert.equal(linkHtml(once, options), once);
  });
});

Deno.test("linkHtml adds the links that the plugin does", () => {
  holds(markup, options, (html, options) => {
    assert.equal(toHtml(parse(linkHtml(html, options))), transform(html, options).html);
  });
});

Deno.test("linkHtml leaves every other character alone, even in tag soup", () => {
  holds(fc.oneof(markup, soup), options, (html, options) => {
    let added;
    const linked = linkHtml(html, { ...options, onPage: ({ links }) => added = links });
    const anchors = /<a href="[^"]*" data-autolink="">([^]*?)<\/a>/g;
    assert.equal(linked.replace(anchors, "$1"), html);
    const texts = Array.from(linked.matchAll(anchors), ([, source]) => textOf(parse(source)));
    assert.deepEqual(texts.sort(), added.map(({ text }) => text).sort());
  });
});
