import assert from "node:assert/strict";
import plugin, { linkHtml, rehypeAutoInternalLinks } from "../../links/mod.ts";
import { mapOf, parse, transform } from "./support.ts";

const refuses = (options, message) =>
  assert.throws(() => rehypeAutoInternalLinks(options), message);
const anchor = (entry, options) =>
  transform("arr", { keywordMap: { arr: entry }, ...options }).html;

Deno.test("the plugin is the default export too, and does nothing without options", () => {
  assert.equal(plugin, rehypeAutoInternalLinks);
  for (const options of [undefined, null, {}, { keywordMap: undefined, maxLinksPerPage: null }]) {
    assert.deepEqual(transform("<p>arr</p>", options).tree, parse("<p>arr</p>"));
  }
});

Deno.test("title, properties and mark become attributes", () => {
  const properties = { className: ["term"], title: "Glossary", dataKind: 1 };
  assert.equal(
    anchor({ href: "/a", title: "ARR" }, { properties, mark: true }),
    '<a href="/a" class="term" title="ARR" data-kind="1" data-autolink="">arr</a>',
  );
});

Deno.test("links share no state with each other, with other pages or with the map", () => {
  const keywordMap = mapOf("arr");
  const link = rehypeAutoInternalLinks({ keywordMap, properties: { className: ["term"] } });
  keywordMap.arr.href = "javascript:late";
  const [first, second] = [parse("arr"), parse("arr")];
  link(first);
  first.children[0].properties.className.push("first");
  link(second);
  assert.deepEqual(second.children[0].properties, { href: "/k0", className: ["term"] });
});

Deno.test("base goes before hrefs that start at the root", () => {
  const href = (href, base) => /"(.*)"/.exec(anchor({ href }, { base }))[1];
  for (const base of ["/docs", "/docs/", "docs", "./docs/"]) {
    assert.equal(href("/a", base), "/docs/a");
  }
  for (const base of ["", "/", "."]) assert.equal(href("/a", base), "/a");
  assert.equal(href("/a", "https://example.com/"), "https://example.com/a");
  for (const other of ["a", "../a", "#a", "//example.com/a", "HTTP://example.com/a"]) {
    assert.equal(href(other, "/docs"), other);
  }
});

Deno.test("file.data.autoLinks lists the links of every run", () => {
  const file = { data: {} };
  const tree = parse("Runway, then ARR");
  rehypeAutoInternalLinks({ keywordMap: { arr: { href: "/arr" } }, base: "/x" })(tree, file);
  rehypeAutoInternalLinks({ keywordMap: mapOf("runway") })(tree, file);
  assert.deepEqual(file.data.autoLinks, [
    { keyword: "arr", text: "ARR", href: "/x/arr" },
    { keyword: "runway", text: "Runway", href: "/k0" },
  ]);
});

Deno.test("an unsafe href is refused at set-up, naming its keyword", () => {
  for (
    const href of [
      "javascript:alert(1)",
      " JaVaScRiPt:alert(1)",
      "java\tscr\nipt:alert(1)",
      "\u0001javascript\0:alert(1)",
      "\ufeffdata:text/html,x",
      "vbscript:x",
      "file:///x",
      "mailto:a@example.com",
    ]
  ) {
    refuses({ keywordMap: { arr: { href } } }, /href of keyword "arr" has the scheme "\w+:"/);
    refuses({ base: href }, /option "base" has the scheme/);
  }
  refuses({ properties: { HREF: "javascript:x" } }, /"properties" cannot set "href"/);
  refuses({ properties: { "x><script": "" } }, /no attribute name/);
  assert.equal(anchor({ href: "/wiki/Help:Links" }), '<a href="/wiki/Help:Links">arr</a>');
});

Deno.test("a broken entry is refused at set-up, naming its keyword", () => {
  const cases = [
    [{ "": { href: "/a" } }, /keyword "" for \/a is empty/],
    [{ " \u00ad\n": { href: "/a" } }, /is empty/],
    [{ ["x".repeat(1001)]: { href: "/a" } }, /"x{80}…" for \/a is over the limit of 1000/],
    [{ arr: {} }, /href of keyword "arr" must be a string, but it is undefined/],
    [{ arr: { href: " " } }, /href of keyword "arr" is empty/],
    [{ arr: { href: "https://" } }, /href of keyword "arr" is not a valid URL/],
    [{ arr: null }, /entry of keyword "arr" must be like \{ href/],
    [{ arr: "/a" }, /entry of keyword "arr" must be like \{ href/],
    [{ arr: { href: "/a", aliases: "x" } }, /aliases of keyword "arr" must be an array/],
    [{ arr: { href: "/a", aliases: [1] } }, /item in the aliases of keyword "arr"/],
    [{ arr: { href: "/a", aliases: [""] } }, /alias of keyword "arr" is empty/],
    [{ arr: { href: "/a", priority: NaN } }, /priority of keyword "arr" must be a number/],
    [{ arr: { href: "/a", title: 1 } }, /title of keyword "arr"/],
    [{ arr: { href: "/a", caseSensitive: "yes" } }, /caseSensitive of keyword "arr"/],
    [new Map([[1, { href: "/a" }]]), /keyword must be a string/],
  ];
  for (const [keywordMap, message] of cases) refuses({ keywordMap }, message);
  assert.equal(anchor({ href: "/a", ownField: 1 }), '<a href="/a">arr</a>');
});

Deno.test("a wrong option is refused at set-up, by name", () => {
  const wrong = {
    keywordMap: [[], "map", Promise.resolve({}), () => ({})],
    maxLinksPerPage: [-1, 1.5, NaN, "3"],
    maxLinksPerTarget: [-Infinity],
    maxLinksPerParagraph: [true],
    currentUrl: [3, "http://"],
    base: [1, "/docs?x"],
    skip: ["aside", [1], [""], ["main > p"], ["a, b"]],
    properties: ["term", { title: () => "" }],
    mark: ["yes"],
    plurals: [1],
    locale: ["not a locale", 1],
    onPage: [[]],
  };
  for (const [name, values] of Object.entries(wrong)) {
    for (const value of values) refuses({ [name]: value }, new RegExp(`option "${name}"`));
  }
  refuses({ maxLinkPerPage: 1 }, /Unknown option "maxLinkPerPage". Did you mean "maxLinksPerPage"/);
  refuses(mapOf("runway"), /Unknown option "runway". The options are keywordMap,/);
  refuses([], /options must be an object/);
  assert.throws(() => linkHtml("", { currentUrl: async () => await "/" }), /"currentUrl".*promise/);
});

Deno.test("a value of a near type is refused with what it is", () => {
  refuses({ keywordMap: new Set(["arr"]) }, /"keywordMap" must be .* but it is a Set/);
  refuses({ base: new URL("https://example.com") }, /"base" .* a URL object \(give its href\)/);
  assert.throws(() => linkHtml(new Uint8Array(1)), /bytes \(decode them first\)/);
});

Deno.test("a Markdown tree is refused with the plugin's right place", () => {
  const children = [{ type: "paragraph", children: [{ type: "text", value: "arr" }] }];
  assert.throws(() => transform({ type: "root", children }, {}), /after remark-rehype/);
});
