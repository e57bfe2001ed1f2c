import assert from "node:assert/strict";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { build } from "../../docs/mod.ts";
import { UserError } from "../../internal/errors.ts";
import { readTree, ROOT, tempDir } from "../support/files.ts";

export const EXAMPLE = join(ROOT, "examples/docs");

/** The config of a site as @rfnry/docs has it, with ids that slugging would change. */
export const CONFIG = {
  site: { title: "Acme", description: "All about Acme.", url: "https://acme.example/" },
  base: "/docs",
  i18n: {
    defaultLocale: "en",
    locales: [{ code: "en", label: "English" }, { code: "pt-BR", label: "Português" }],
  },
  packages: [
    {
      id: "core",
      label: "Core",
      versions: [{ id: "v2", label: "v2.0", current: true }, { id: "v1.4", label: "v1.4" }],
    },
    { id: "py", label: "Python", versions: [{ id: "v1", label: "v1.0", current: true }] },
  ],
};

export const md = (title, body = "", more = "") =>
  `---\ntitle: ${title}\ndescription: About it.\n${more}---\n\n${body}\n`;

/** Puts files below `src/content/docs/`, beside the home page that each version needs. */
export const content = (files = {}) =>
  Object.fromEntries(
    Object.entries({
      "core/v2/en/index.md": md("Home", "Hello."),
      "core/v1.4/en/index.md": md("Old home"),
      "py/v1/en/index.md": md("Python"),
      ...files,
    }).map(([name, text]) => [`src/content/docs/${name}`, text]),
  );

/** Builds files without search, and gives the result, the output and ways to look into it. */
export async function built(files, config, options = {}) {
  const root = tempDir(files);
  const result = await build({ root, config, search: false, ...options });
  const tree = readTree(result.out);
  const page = (path) => {
    assert.ok(`${path}index.html` in tree, `There is no page at /${path}`);
    return parseHTML(tree[`${path}index.html`]).document;
  };
  const all = (path, selector, attribute) =>
    [...page(path).querySelectorAll(selector)]
      .map((node) => attribute ? node.getAttribute(attribute) : node.textContent);
  return { ...result, root, tree, page, all };
}

/** The HTML of one page's Markdown, without the theme's additions or line breaks between tags. */
export async function rendered(markdown, config) {
  const article = (await built({ "index.md": `---\ntitle: T\n---\n${markdown}\n` }, config))
    .page("").querySelector("article");
  for (const node of article.querySelectorAll("article > h1, .anchor, [data-copy]")) node.remove();
  for (const node of article.querySelectorAll(".heading")) node.replaceWith(...node.childNodes);
  return article.innerHTML.replace(/(?<=>)\n+(?=<|$)/g, "");
}

/** The problems of a promise that has to fail, each as `file:line message`. */
export async function problemsOf(promise) {
  const error = await promise.then(() => assert.fail("It did not fail"), (error) => error);
  assert.ok(error instanceof UserError, error.stack);
  return error.problems.map(brief);
}

export const brief = ({ file, line, message }) => `${file}${line ? `:${line}` : ""} ${message}`;

/** Waits until `condition` gives something truthy, and returns that. */
export async function eventually(condition) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const result = await condition();
    if (result) return result;
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
  assert.fail(`It never held: ${condition}`);
}
