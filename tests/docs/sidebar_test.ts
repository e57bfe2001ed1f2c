import assert from "node:assert/strict";
import { built, CONFIG, content, md } from "./helpers.ts";

const order = (n) => `sidebar: { order: ${n} }\n`;

Deno.test("pages and groups share one order, which the pager follows", async () => {
  const { all } = await built({
    "index.md": md("Zebra home"),
    "step-10.md": md("Step 10"),
    "step-9.md": md("Step 9"),
    "first.md": md("Long title", "", "sidebar: { order: 1, label: Short }\n"),
    "how-to/_group.yaml": "",
    "how-to/index.md": md("Overview"),
    "how-to/b.md": md("B", "", order(1)),
    "how-to/a.md": md("A", "", "sidebar_position: 2\n"),
    "deep/er/_group.yaml": "order: 2\ncollapsed: true\n",
    "deep/er/x.md": md("X"),
    "deep/_category_.json": '{ "label": "Depths", "position": 2, "link": null }',
    "solo/index.md": md("Alone", "", order(200)),
  });
  assert.deepEqual(all("", ".sidebar a, .sidebar summary:not([aria-label])"), [
    ...["Short", "Depths", "Er", "X", "Zebra home", "How to", "B", "A"],
    ...["Step 9", "Step 10", "Alone"],
  ]);
  assert.deepEqual(all("how-to/", ".sidebar [aria-current]"), ["How to"]);
  assert.deepEqual(all("how-to/", ".pager a", "href"), ["/", "/how-to/b/"]);
  assert.deepEqual(all("", ".sidebar details:not([open]) > summary"), ["Er"]);
  assert.deepEqual(all("deep/er/x/", ".sidebar details:not([open])"), []);
});

Deno.test("a translated group takes what it leaves out from the default locale's", async () => {
  const { all } = await built(
    content({
      "core/v2/en/g/_group.yaml": "label: Guides\norder: 1\n",
      "core/v2/en/g/a.md": md("A"),
      "core/v2/pt-BR/g/_group.yaml": "label: Guias\n",
    }),
    CONFIG,
  );
  assert.deepEqual(all("pt-BR/core/v2/", ".sidebar :is(a, summary)"), ["Guias", "A", "Home"]);
});

Deno.test("a large sidebar is cut to a fixed size, and still leads everywhere", async () => {
  const pages = (name) => Array.from({ length: 130 }, (_, i) => [`${name(i)}.md`, md(`Page ${i}`)]);
  for (const name of [(i) => `p${i}`, (i) => `g${i % 40}/h/p${i}`]) {
    const { tree } = await built(Object.fromEntries([["index.md", ""], ...pages(name)]));
    const reached = new Set(["/"]);
    for (const path of reached) {
      const sidebar =
        /<nav id="octet-sidebar".*?<\/nav>/s.exec(tree[`${path.slice(1)}index.html`])[0];
      const links = sidebar.match(/(?<=href=")[^"]+/g);
      assert.ok(links.length < 35, `${path} has ${links.length} links`);
      for (const link of links) reached.add(link);
    }
    assert.equal(reached.size, 131);
  }
});

Deno.test("a label with a symbol at one end keeps its own direction", async () => {
  const { all } = await built({
    "index.md": "# Home",
    "c/_group.yaml": "label: C++",
    "c/a.md": "# Why?",
  }, {
    site: { lang: "he" },
    headerLinks: [{ label: ".NET", href: "https://example.com" }],
  });
  assert.deepEqual(all("c/a/", "header bdi, .sidebar ul bdi, .trail bdi"), [
    ".NET",
    "C++",
    "Why?",
    "C++",
  ]);
});
