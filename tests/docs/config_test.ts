import assert from "node:assert/strict";
import { parseHTML } from "linkedom";
import { legacyCodePage, SAVED_FORMS } from "../support/encodings.ts";
import { brief, built, CONFIG, content, md, problemsOf } from "./helpers.ts";

Deno.test("all config, front matter and group mistakes come at once, with file, line and key", async () => {
  const problems = await problemsOf(built({
    "docs.config.yaml": `site:
  titel: Acme
  description: [a]
i18n:
  defaultLocale: fr
  locales:
    - { code: en, label: A }
    - { code: EN }
packages:
  - id: ../up
    label: Up
    versions:
      - { id: 1.0, label: One }
headerLinks:
  - { label: A, href: "javascript:alert(1)" }
theme: { default: blue }
customCss: gone.css
`,
    "a.md": "---\ntitle: [x]\nsidebar:\n  order: first\nslug: ../../x\n---\n",
    "b.md": "---\ntitle: A\ndescription: a: b\n---\n",
    "g/_group.yaml": "label: G\ncollapsed: maybe\n",
  }));
  assert.deepEqual(problems.map((line) => line.replace(/(YAML|URL|text): .*|; put.*/, "$1")), [
    "docs.config.yaml:2 site.title is required.",
    "docs.config.yaml:2 site.titel is not a known key, and is ignored.",
    "docs.config.yaml:3 site.description must be text, not a list.",
    'docs.config.yaml:5 i18n.defaultLocale is "fr", which is not in i18n.locales.',
    "docs.config.yaml:8 i18n.locales[1].label is required.",
    'docs.config.yaml:8 i18n.locales[1].code "EN" is listed twice.',
    "docs.config.yaml:10 packages[0].id must work as a folder name and in a URL",
    "docs.config.yaml:13 packages[0].versions[0].id must be text, not 1.",
    "docs.config.yaml:13 packages[0].versions must have exactly one version with current: true, not 0.",
    "docs.config.yaml:15 headerLinks[0].href must start with http://, https:// or /.",
    'docs.config.yaml:16 theme.default must be "dark" or "light" or "system", not "blue".',
    'docs.config.yaml:17 customCss[0] is "gone.css", but there is no such file.',
    "a.md:2 title must be text",
    'a.md:4 sidebar.order must be a number, not "first".',
    'a.md:5 slug must not hold ".." or "\\".',
    "b.md:3 Invalid YAML",
    'g/_group.yaml:2 collapsed must be true or false, not "maybe".',
  ]);
});

Deno.test("an unknown key warns, with a suggestion", async () => {
  const { warnings } = await built({ "a.md": "", "docs.config.json": '{\n"editURL": ""\n}' });
  assert.equal(
    brief(warnings[0]),
    "docs.config.json:2 editURL is not a known key, and is ignored.",
  );
  assert.equal(warnings[0].remedy, 'Did you mean "editUrl"?');
});

const CONFIGS = {
  "docs.config.yaml": "site:\n  title: Café\n",
  "docs.config.json": '{\n  "site": { "title": "Café" } // ok\n}\n',
  "docs.config.mjs": 'export default {\n  site: { title: "Café" },\n};\n',
  "docs.config.js": 'export default { site: { title: "Café" } };\n',
  "docs.config.ts": 'const title: string = "Café";\nexport default { site: { title } };\n',
};

Deno.test("every kind of file gives the same site, however it was saved", async () => {
  const pages = {
    "é è/a b.md": md("Été", "## Ça\n\n```js\na\nb\n```\n\n::: tip\nx\n:::\n\n[x](#ça)"),
    "é è/_group.yaml": "label: Leçons\n",
  };
  let clean;
  for (const [name, config] of Object.entries(CONFIGS)) {
    for (const [form, save] of [["clean", (text) => text], ...Object.entries(SAVED_FORMS)]) {
      const files = Object.entries({ ...pages, [name]: config }).map((
        [at, text],
      ) => [at, save(text)]);
      const { tree, all, warnings } = await built(Object.fromEntries(files));
      assert.deepEqual([tree, warnings], [clean ??= tree, []], `${name}, ${form}`);
      assert.deepEqual(all("é-è/a-b/", "title, .trail"), ["Été | Café", "Leçons"]);
    }
  }
});

Deno.test("a legacy code page is refused by name, in every kind of file", async () => {
  const problems = await problemsOf(built({
    "docs.config.ts": legacyCodePage(CONFIGS["docs.config.ts"]),
    "a.md": legacyCodePage("a\né"),
    "_group.yaml": legacyCodePage("label: é"),
  }));
  assert.deepEqual(problems.map((line) => line.replace(/ .*legacy code page.*/, "")), [
    "docs.config.ts:1",
    "a.md:2",
    "_group.yaml:1",
  ]);
});

Deno.test("a config that cannot be used says why", async () => {
  const first = async (files) => (await problemsOf(built({ "a.md": "", ...files })))[0];
  assert.match(await first({ "docs.config.js": "\nnope();" }), /^docs\.config\.js:2 .*nope is not/);
  assert.match(await first({ "docs.config.ts": "export const a = 1;" }), /no default export/);
  assert.match(await first({ "docs.config.yaml": 'site: { title: "" }' }), /must not be blank/);
  assert.match(await first({ "docs.config.yaml": "- a" }), /must be a set of keys/);
  assert.match(await first({ "docs.config.yaml": "contentDir: .." }), /outside the project/);
  assert.match(await first({ "docs.config.yaml": "redirects: { /a: /b }" }), /URL of a page/);
  assert.match(await first({ "docs.config.yaml": "redirects: { ../a: /b }" }), /path in the site/);
  assert.match(await first({ "docs.config.yaml": "", "docs.config.json": "" }), /config file too/);
});

Deno.test("branding, head, custom CSS and edit links get the base path", async () => {
  const { all, tree } = await built({ "pages/a b.md": "", "my.css": "a { b: url(/x.png) }" }, {
    site: { title: "Acme", lang: "fa", logo: { enabled: true, alt: "Logo" }, favicon: "/i.png" },
    base: "d",
    contentDir: "./pages/",
    theme: { default: "dark" },
    customCss: "my.css",
    editUrl: "https://example.com/edit/{path}?plain",
    headerLinks: [{ label: "Blog", href: "/blog" }, {
      label: "X",
      href: "https://x.example",
      external: true,
    }],
    head: [{ tag: "script", attrs: { src: "/s.js", defer: true, async: false } }],
  });
  const of = (selector, attribute) => all("a-b/", selector, attribute);
  assert.deepEqual([...of("html", "dir"), ...of("html", "data-theme")], ["rtl", "dark"]);
  assert.deepEqual(of(".brand img, script[defer]:not([async])", "src"), ["/d/s.js", "/d/logo.svg"]);
  assert.deepEqual(of("[rel=icon], header .site-links a:not([target]), .edit", "href"), [
    "/d/i.png",
    "/d/blog",
    "https://example.com/edit/pages/a%20b.md?plain",
  ]);
  assert.equal(tree[of("[rel=stylesheet]", "href")[1].slice(3)], "a { b: url(/d/x.png) }");
});

Deno.test("interface text follows the locale, and can be replaced", async () => {
  const locales = ["en", "zh-TW", "zh", "x_y"].map((code) => ({ code, label: code }));
  Object.assign(locales[3], { dir: "rtl", strings: { copyPage: "Grab" } });
  const { all } = await built({ "en/index.md": "" }, { i18n: { defaultLocale: "en", locales } });
  assert.deepEqual(
    locales.flatMap(({ code }) => all(`${code}/`, "[data-copy=page]")),
    ["Copy page", "複製頁面", "复制页面", "Grab"],
  );
  assert.deepEqual(all("x_y/", "html, article", "dir"), ["rtl", "ltr"]);
});

Deno.test("titles and labels stay text", async () => {
  const text = `</title></script><x-bad a="'$&">`;
  const quoted = JSON.stringify(text);
  const { tree, all } = await built(
    content({
      "core/v2/en/g/a.md": `---\ntitle: ${quoted}\ndescription: ${quoted}\n---\n## \`${text}\``,
      "core/v2/en/g/_group.yaml": `label: ${quoted}`,
    }),
    {
      ...JSON.parse(
        JSON.stringify(CONFIG).replace(/(?<="(label|title|description)":)"[^"]*"/g, () => quoted),
      ),
      headerLinks: [{ label: text, href: `/${text}` }],
      redirects: { "/r": `/${text}` },
    },
  );
  for (const [file, html] of Object.entries(tree).filter(([file]) => file.endsWith(".html"))) {
    assert.equal(parseHTML(html).document.querySelector("x-bad"), null, file);
  }
  assert.deepEqual(
    all("en/core/v2/g/a/", "h1, .lead, .trail, .brand, .contents a"),
    Array(5).fill(text),
  );
});
