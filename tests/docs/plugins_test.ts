import assert from "node:assert/strict";
import { visit } from "unist-util-visit";
import { brief, built, CONFIG, content, md, problemsOf, rendered } from "./helpers.ts";

const text = (value) => ({ type: "text", value });

Deno.test("rehype plugins run in order, however they finish, and know their page", async () => {
  const seen = [];
  const append = ({ word }) => async (tree) => void tree.children.push(text(await word));
  const replace = () => (tree, file, done) => {
    const { url, frontmatter } = file.data;
    seen.push([file.basename, url, frontmatter.owner]);
    visit(tree, "element", ({ properties, data }) => void seen.push(properties.href ?? data?.meta));
    file.message("Too short");
    setTimeout(() => done(undefined, { type: "root", children: [text("one ")] }));
  };
  const { all, warnings } = await built(
    { "a.md": "---\nowner: me\n---\n[x](a.md)\n\n```js live\n```" },
    { base: "/b", rehypePlugins: [replace, [append, { word: "two" }], [append, false]] },
  );
  assert.deepEqual(all("a/", "article"), ["Aone two"]);
  assert.deepEqual(seen.filter(Boolean), [["a.md", "/b/a/", "me"], "/b/a/", "live"]);
  assert.deepEqual(warnings.map(brief), ["a.md Too short"]);
});

Deno.test("a plugin that throws is named, with each page that it failed on", async () => {
  const picky = () => () => {
    throw new RangeError("No.");
  };
  assert.deepEqual(
    await problemsOf(built({ "a.md": "", "b.md": "" }, { rehypePlugins: [picky] })),
    [
      "a.md rehypePlugins[0] (picky) failed: No.",
      "b.md rehypePlugins[0] (picky) failed: No.",
    ],
  );
});

Deno.test("code that a plugin or the highlight hook has handled is left as it is", async () => {
  const mark = () => (tree) =>
    visit(tree, { tagName: "pre" }, (node) => void (node.properties.className = ["mine"]));
  assert.doesNotMatch(await rendered("```js\nlet a\n```", { rehypePlugins: [mark] }), /hljs/);

  const highlight = (code, language) =>
    Promise.resolve({ a: `<pre class="shiki">${code}</pre>`, b: `<i>${code}</i>` }[language]);
  const html = await rendered("```a\n1\n```\n```b\n2\n```\n```js\n3\n```", { highlight });
  assert.match(html, /<pre class="shiki">1<\/pre>.*<code [^>]*><i>2<\/i>.*hljs-number">3/);
});

const keyword = (word, more = "") => `primaryKeyword: ${word}\n${more}`;
const PROSE = "A burn rate, the runway and churn. `runway`";

Deno.test("autoLinks has one map for each package, version and locale", async () => {
  const { all, warnings } = await built(
    content({
      "core/v2/en/burn.md": md("Burn", PROSE, keyword("burn rate", "aliases: [runway]\n")),
      "core/v2/en/churn.md": md("Churn", "", keyword("churn", "sidebar: { hidden: true }\n")),
      "core/v2/en/a.md": md("A", PROSE),
      "core/v2/en/off.md": md("Off", PROSE, "autolink: false\n"),
      "core/v2/pt-BR/burn.md": md("Queima", "", keyword("queima")),
      "core/v2/pt-BR/a.md": md("A", `${PROSE} A queima.`),
      "core/v1.4/en/a.md": md("A", PROSE),
      "py/v1/en/a.md": md("A", PROSE),
      "py/v1/en/r.md": md("R", "", keyword("Runway")),
    }),
    { ...CONFIG, autoLinks: true },
  );
  const links = (path) => [...all(path, "article a"), ...all(path, "article a", "href")];
  assert.deepEqual(links("en/core/v2/a/"), ["burn rate", "/docs/en/core/v2/burn/"]);
  assert.deepEqual(links("pt-BR/core/v2/a/"), ["queima", "/docs/pt-BR/core/v2/burn/"]);
  assert.deepEqual(links("en/py/v1/a/"), ["runway", "/docs/en/py/v1/r/"]);
  for (const path of ["v1.4/a/", "v2/burn/", "v2/off/"]) {
    assert.deepEqual(links(`en/core/${path}`), []);
  }
  assert.deepEqual(warnings, []);
});

Deno.test("autoLinks takes titles, more keywords and limits, and reports a clash", async () => {
  const files = {
    "a.md": md("A page", PROSE),
    "b.md": md("Burn rate", "", keyword("cash")),
    "c.md": md("C page", "", keyword("Cash")),
  };
  const keywordMap = { runway: { href: "/c.md" }, churn: { href: "https://example.com/" } };
  const hrefs = async (autoLinks) =>
    (await built(files, { base: "/x", autoLinks })).all("a/", "article a", "href");
  assert.deepEqual(await hrefs({ titles: true, keywordMap }), [
    "/x/b/",
    "/x/c/",
    "https://example.com/",
  ]);
  assert.deepEqual(await hrefs({ keywordMap, maxLinksPerPage: 1 }), ["/x/c/"]);
  assert.deepEqual(await hrefs(false), []);
  assert.deepEqual((await built(files, { autoLinks: true })).warnings.map(brief), [
    'c.md The keyword "Cash" already belongs to b.md.',
  ]);
});
