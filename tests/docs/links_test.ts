import assert from "node:assert/strict";
import { join } from "node:path";
import { tempDir } from "../support/files.ts";
import { brief, built, CONFIG, content, md } from "./helpers.ts";

const HERE = "/docs/en/core/v2";

Deno.test("links resolve against the source file, and get the base path", async () => {
  const links = {
    "./b.md": `${HERE}/g/b/`,
    "b.md?x=1#%C3%A9t%C3%A9": `${HERE}/g/b/?x=1#%C3%A9t%C3%A9`,
    "../index.md": `${HERE}/`,
    "b": `${HERE}/g/b/`,
    "b.html": `${HERE}/g/b/`,
    "../b/": `${HERE}/g/b/`,
    "My%20100%25.md": `${HERE}/g/my-100/`,
    "/g/b": `${HERE}/g/b/`,
    "/en/py/v1/": "/docs/en/py/v1/",
    "/docs/en/py/": "/docs/en/py/",
    "../../../../py/v1/en/index.md": "/docs/en/py/v1/",
    "/en/core/v2/llms.txt": `${HERE}/llms.txt`,
    "/paper.pdf": "/docs/paper.pdf",
    "#top": "#top",
    "mailto:a@b.c": "mailto:a@b.c",
    "//example.com/a.md": "//example.com/a.md",
  };
  const { all, warnings } = await built({
    ...content({
      "core/v2/en/g/a.md": md("A", Object.keys(links).map((href) => `[x](${href})`).join("\n")),
      "core/v2/en/g/b.md": md("B", "## Été"),
      "core/v2/en/g/My 100%.md": md("Odd"),
    }),
    "public/paper.pdf": "%PDF",
  }, CONFIG);
  assert.deepEqual(all("en/core/v2/g/a/", "article a", "href"), Object.values(links));
  assert.deepEqual(warnings, []);
});

Deno.test("links and images keep the reader's locale, through the fallback", async () => {
  const { all, tree, warnings } = await built(
    content({
      "core/v2/en/only.md": md("Only", "[x](both.md) [y](../../../py/v1/en/index.md)"),
      "core/v2/en/both.md": md("Both"),
      "core/v2/en/a b.png": "English picture",
      "core/v2/pt-BR/both.md": md("Ambos", "[x](only.md) ![p](<a b.png>)", "slug: ambos\n"),
    }),
    CONFIG,
  );
  assert.deepEqual(all("pt-BR/core/v2/only/", "article a", "href"), [
    "/docs/pt-BR/core/v2/ambos/",
    "/docs/pt-BR/py/v1/",
  ]);
  assert.deepEqual(all("pt-BR/core/v2/ambos/", "article a", "href"), ["/docs/pt-BR/core/v2/only/"]);
  const [src] = all("pt-BR/core/v2/ambos/", "article img", "src");
  assert.equal(tree[decodeURI(src).slice("/docs/".length)], "English picture");
  assert.deepEqual(warnings, []);
});

Deno.test("broken links, anchors and images are reported with file and line", async () => {
  const { warnings } = await built({
    "guide.md": "# Guide\n\n## Install\n\n<a name=old></a>",
    "index.md": [
      "---\ntitle: Home\n---\n",
      "`a\nb` [ok](guide.md#guide) [ok](guide.md#old)\n[x](guied.md)\n",
      "| a |\n| - |\n| [x](guide.md#instal) |\n",
      "> [!NOTE]\n> ![x](gone.png)\n",
      '<p><img srcset="a.png 1x, b.png 2x"></p>\n',
      "[x](#nowhere) `[code](no.md)`",
    ].join("\n"),
    "a.png": "",
  });
  assert.deepEqual(warnings.map(brief), [
    'index.md:7 Broken link "guied.md": no such page or file.',
    'index.md:11 Broken anchor "guide.md#instal": guide.md has no such heading.',
    'index.md:14 Broken image "gone.png": no such file.',
    'index.md:16 Broken image "b.png": no such file.',
    'index.md:18 Broken anchor "#nowhere": this page has no such heading.',
  ]);
  assert.deepEqual(warnings.slice(0, 2).map(({ remedy }) => remedy), [
    'Did you mean "guide.md"?',
    'Did you mean "install"?',
  ]);
});

Deno.test("a page cannot publish what is outside the project, or hidden", async () => {
  const outside = tempDir({ "private.txt": "Keep out", "page.md": "Keep out" });
  const { tree, warnings } = await built({
    "index.md": `[a](../${outside.split("/").pop()}/private.txt) [b](.env) [c](out/private.txt)`,
    ".env": "Keep out",
    "unlinked.txt": "Keep out",
    "out": { link: outside },
    "public/leak.txt": { link: join(outside, "private.txt") },
  });
  assert.deepEqual(warnings.map(({ file }) => file), ["out", "index.md", "index.md", "index.md"]);
  assert.doesNotMatch(Object.values(tree).join(), /Keep out/);
});

Deno.test("links in twins are absolute, and code is left alone", async () => {
  const code = "`[a](b.md)`\n\n```md\n[a](b.md)\n```\n\n    [a](b.md)\n";
  const page = (b, self, image) =>
    `[a](${b} "T") [s](${self}) [![i](${image})](https://example.com/(x))\n\n${code}
<a href="${b}">h</a> [r]\n\n[r]: ${b}\n`;
  const { tree } = await built(
    { "a.md": `# A\n\n${page("b.md", "#a", "<i 1.png>")}`, "b.md": "", "i 1.png": "" },
    { site: { url: "https://acme.example/docs/" } },
  );
  const url = "https://acme.example/docs";
  assert.equal(
    tree["a.md"].split("# A\n\n")[1],
    page(`${url}/b/`, `${url}/a/#a`, `${url}/octet/files/i%201.png`),
  );
});
