/** The npm build: its two entries on Node 20, and its declarations with and without DOM types. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { nodeProject } from "../support/package.ts";
import { mustRun } from "../support/process.ts";
import { nodeBinary } from "../support/tooling.ts";

async function typeCheck(source, lib) {
  const cwd = await nodeProject({ "main.ts": source }, ["typescript"]);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", lib, "main.ts"];
  await mustRun(await nodeBinary(20), ["node_modules/typescript/bin/tsc", ...flags], { cwd });
}

Deno.test("both entries work on Node 20, through require too", async () => {
  const main = `
    const { pluck, compile } = require("@octet/kit/pluck");
    const { root } = require("@octet/kit/pluck/server").pluck("<p><b data-pluck=a>text</b></p>");
    const options = { document: root.ownerDocument };
    console.log(pluck(root).a.textContent, compile(root, options).instance().a.localName);`;
  const cwd = await nodeProject({ "main.cjs": main });
  assert.equal(await mustRun(await nodeBinary(20), ["main.cjs"], { cwd }), "text b\n");
});

Deno.test("the declarations infer as the source does", () =>
  typeCheck(readFileSync(join(import.meta.dirname, "programs/types.ts"), "utf8"), "es2022,dom"));

Deno.test("without the DOM library, keys are still checked, and a DOM's own types are used", () =>
  typeCheck(
    `import pluck from "@octet/kit/pluck/server";
    declare const document: { createElement(name: string): { own: 1 }; importNode(node: object): object };
    const html = '<p><b data-pluck="bold"></b></p>';
    pluck(html).bold.textContent = "text";
    pluck(html, { document }).bold.own satisfies 1;
    // @ts-expect-error
    pluck(html).bald;
    // @ts-expect-error
    pluck(html, { document }).bold.textContent;`,
    "es2022",
  ));
