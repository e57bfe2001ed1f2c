import assert from "node:assert/strict";
import { rehypeAutoInternalLinks } from "../../links/mod.ts";
import { parse, transform } from "./support.ts";

/** Whether a page that names a keyword is denied its link. */
function isSelf(entry, file, options = {}) {
  const keywordMap = { arr: typeof entry === "string" ? { href: entry } : entry };
  return transform("<p>arr</p>", { keywordMap, ...options }, file).links.length === 0;
}

Deno.test("URLs are compared without slash, index, extension, query, fragment or encoding", () => {
  const spellings = [
    "/glossary/año",
    "/glossary/año/",
    "/glossary/a%C3%B1o",
    "/glossary/a%c3%b1o.html",
    "/glossary/an\u0303o/index.html",
    "/glossary/año/index",
    "/glossary/año.md?x=1#top",
  ];
  for (const href of spellings) {
    for (const currentUrl of spellings) assert.ok(isSelf(href, {}, { currentUrl }), href);
  }
  assert.ok(isSelf("/", {}, { currentUrl: "/index.html" }));
  assert.ok(isSelf("/100%", {}, { currentUrl: "/100%25" }));
  assert.ok(isSelf("../arr/", {}, { currentUrl: "/glossary/arr/" }));
});

Deno.test("another page is not taken for this one", () => {
  const pairs = [
    ["/glossary/arr", "/blog/arr"],
    ["/glossary/arr", "/glossary"],
    ["/arr", "/glossary/arr"],
    ["/node.js", "/node"],
    ["/v1.2", "/v1.3"],
    ["/Arr", "/arr"],
    ["https://other.example/arr", "/arr"],
    ["https://other.example/arr", "https://example.com/arr"],
  ];
  for (const [href, currentUrl] of pairs) assert.ok(!isSelf(href, {}, { currentUrl }), href);
});

Deno.test("a full URL matches hrefs with its host and with none", () => {
  const currentUrl = new URL("https://example.com/arr/");
  assert.ok(isSelf("/arr", {}, { currentUrl }));
  assert.ok(isSelf("https://example.com/arr", {}, { currentUrl }));
});

Deno.test("the page's URL comes from currentUrl, file.data.url, a source, then the path", () => {
  const keywordMap = {
    one: { href: "/one" },
    two: { href: "/two" },
    three: { href: "/three", source: "notes/four.md" },
    four: { href: "/notes/four" },
  };
  const missing = (options, file) => {
    const { links } = transform("one two three four", {
      keywordMap,
      maxLinksPerPage: 9,
      ...options,
    }, file);
    return Object.keys(keywordMap).filter((name) => !links.some(({ text }) => text === name));
  };
  const path = "/site/notes/four.md";
  const file = () => ({ path, data: { url: "/two" } });
  assert.deepEqual(missing({ currentUrl: "/one" }, file()), ["one"]);
  assert.deepEqual(missing({ currentUrl: ({ stem }) => stem === "four" && "/one" }, file()), [
    "one",
  ]);
  assert.deepEqual(missing({ currentUrl: () => undefined }, file()), ["two"]);
  assert.deepEqual(missing({}, { path }), ["three"]);
  assert.deepEqual(missing({}, { path: "/site/notes/four.mdx" }), ["four"]);
  assert.deepEqual(missing({}, {}), []);
});

Deno.test("a source is matched on any system, and only by whole names", () => {
  const entry = { href: "/annual", source: "glossary/en/año.md" };
  assert.ok(isSelf(entry, { path: "/site/glossary/en/an\u0303o.md" }));
  assert.ok(isSelf(entry, { path: "C:\\site\\glossary\\en\\año.md" }));
  assert.ok(isSelf(entry, { history: ["file:///site/glossary/en/a%C3%B1o.md", "out.html"] }));
  assert.ok(isSelf(entry, { path: "../en/año.md", cwd: "/site/glossary/fr" }));
  assert.ok(isSelf({ href: "/a", source: "c:\\site\\b.md" }, { path: "C:/site/b.md" }));
  assert.ok(!isSelf(entry, { path: "/site/old-glossary/en/año.md" }));
  assert.ok(!isSelf(entry, { path: "/site/blog/annual.md" }));
});

Deno.test("with only a path, its trailing segments are compared", () => {
  for (const href of ["/glossary/arr", "/glossary/arr/", "/glossary/arr#formula"]) {
    for (
      const path of [
        "/site/glossary/arr.md",
        "/site/glossary/arr/index.mdx",
        "/site/glossary/en/arr.md",
        "/site/glossary/pt-BR/ARR.astro",
        "C:\\site\\glossary\\arr.md",
        "arr.md",
      ]
    ) assert.ok(isSelf(href, { path }), `${path} ${href}`);
    for (
      const path of ["blog/arr.md", "/site/glossary/index.md", "/glossary/js/arr.md", "index.md"]
    ) {
      assert.ok(!isSelf(href, { path }), `${path} ${href}`);
    }
  }
  assert.ok(isSelf("/terms/burn-rate", { path: "/site/terms/Burn Rate.md" }));
  assert.ok(isSelf("/fr/glossary/arr", { path: "/site/glossary/fr/arr.md" }));
  assert.ok(!isSelf("/en/glossary/arr", { path: "/site/glossary/fr/arr.md" }));
  assert.ok(!isSelf("https://other.example/glossary/arr", { path: "/site/glossary/arr.md" }));
  assert.ok(isSelf("/", { path: "/site/src/pages/index.md" }));
  assert.ok(!isSelf("/", { path: "/site/src/pages/blog/index.md" }));
});

Deno.test("an unknown page suppresses nothing", () => {
  for (const href of ["/glossary/arr/", "/", "#arr", "."]) assert.ok(!isSelf(href, {}), href);
  const tree = parse("arr");
  rehypeAutoInternalLinks({ keywordMap: { arr: { href: "/" } }, currentUrl: () => "/" })(tree);
  assert.equal(tree.children[0].tagName, "a");
});

Deno.test("the page is known with or without the base", () => {
  for (const base of ["/docs", "https://example.com/docs/"]) {
    assert.ok(isSelf("/arr", {}, { base, currentUrl: "/docs/arr/" }));
    assert.ok(isSelf("/arr", {}, { base, currentUrl: "https://example.com/docs/arr/" }));
    assert.ok(isSelf("/arr", {}, { base, currentUrl: "/arr" }));
    assert.ok(isSelf("/", {}, { base, currentUrl: "/docs" }));
    assert.ok(isSelf("/glossary/arr", { path: "/site/glossary/arr.md" }, { base }));
    assert.ok(isSelf({ href: "/a", source: "x/b.md" }, { path: "/x/b.md" }, { base }));
    assert.ok(!isSelf("/arr", {}, { base, currentUrl: "/docs/blog/arr" }));
  }
});

Deno.test("an href may have a prefix that the content folder lacks", () => {
  assert.ok(isSelf("/docs/glossary/arr", { path: "glossary/arr.md" }));
  assert.ok(isSelf("/docs/glossary/arr", { path: "/site/src/content/glossary/en/arr.md" }));
  assert.ok(!isSelf("/fr/glossary/arr", { path: "/site/src/content/glossary/en/arr.md" }));
  assert.ok(!isSelf("/glossary/arr", { path: "/site/src/pages/arr.md" }));
  assert.ok(!isSelf("/v1/glossary/arr", { path: "/site/src/content/v2/glossary/arr.md" }));
});

Deno.test("a URL that links cannot start from leaves the page unknown", () => {
  assert.ok(!isSelf("/arr", {}, { currentUrl: "about:blank" }));
});
