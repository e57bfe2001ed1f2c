import nodeAssert from "node:assert/strict";
import { join } from "node:path";
import fc from "fast-check";
import { parseHTML } from "linkedom";
import pluck, { compile, setDocument } from "../../pluck/mod.ts";
import server from "../../pluck/server.ts";
import { run } from "../support/process.ts";
import { throughStrictDom } from "./strict_dom.ts";
import { assert, SUITE } from "./suite.ts";

const newWindow = () => parseHTML("<!doctype html><html><head></head><body></body></html>");

for (const [name, test] of Object.entries(SUITE)) {
  Deno.test(name, () => {
    test({ pluck: server, document: server("<p></p>").root.ownerDocument, assert });
    const { document } = newWindow();
    test({ pluck: throughStrictDom(pluck, document), document, assert });
  });
}

Deno.test("the document is the option, or setDocument's, or the entry's own", () => {
  const option = newWindow().document, shared = newWindow().document;
  const ownerOf = (entry, options) => entry("<p></p>", options).root.ownerDocument;
  nodeAssert.throws(() => compile("<p></p>"), /pass a document.*pluck\/server/);
  setDocument(shared);
  try {
    for (const entry of [pluck, server]) {
      assert.ok(ownerOf(entry, { document: option }) === option);
      assert.ok(ownerOf(entry, { document: undefined }) === shared);
    }
  } finally {
    setDocument(undefined);
  }
  assert.ok(ownerOf(server) !== shared);
});

Deno.test("plucking in place needs no document", () => {
  const { root } = server(`<p><b data-pluck="a"></b></p>`);
  assert.ok(pluck(root).a === root.firstChild);
});

Deno.test("custom elements have their class", () => {
  const { document, customElements, HTMLElement } = newWindow();
  class Badge extends HTMLElement {}
  customElements.define("x-badge", Badge);
  const { badge } = pluck(`<p><x-badge data-pluck="badge"></x-badge></p>`, { document });
  assert.ok(badge instanceof Badge);
});

Deno.test("the server entry needs no permission and sets no global", async () => {
  const program = join(import.meta.dirname, "programs/server.ts");
  const result = await run(Deno.execPath(), ["run", "--quiet", "--no-prompt", program]);
  nodeAssert.deepEqual(result, { code: 0, stdout: "<p>a</p> []\n", stderr: "" });
});

Deno.test("random trees give what a query for the attribute gives", () => {
  const keys = fc.subarray(["a", "b", "c[]", "d[]"], { maxLength: 2 });
  const { tree } = fc.letrec((tie) => ({
    tree: fc.tuple(fc.option(keys, { freq: 2 }), fc.array(tie("child"), { maxLength: 4 })).map((
      [keys, children],
    ) => `<div${keys ? ` data-pluck="${keys.join(" ")}"` : ""}>${children.join("")}</div>`),
    child: fc.oneof({ maxDepth: 4 }, fc.constantFrom("text", "<!---->", "<hr>"), tie("tree")),
  }));
  const property = fc.property(tree, (html) => {
    const parts = server.compile(html).instance(), expected = { root: 0 };
    const all = [parts.root, ...parts.root.querySelectorAll("*")];
    all.forEach((node, index) => {
      for (const key of node.getAttribute("data-pluck")?.match(/\S+/g) ?? []) {
        if (key.endsWith("[]")) (expected[key[0]] ??= []).push(index);
        else expected[key] = index;
      }
    });
    const indexOf = (part) => Array.isArray(part) ? part.map(indexOf) : all.indexOf(part);
    const actual = Object.entries(parts).map(([key, part]) => [key, indexOf(part)]);
    nodeAssert.deepEqual(Object.fromEntries(actual), expected);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
