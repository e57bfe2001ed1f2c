import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { bundle } from "../support/bundle.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { nodeProject } from "../support/package.ts";
import { mustRun, run } from "../support/process.ts";
import { nodeBinary } from "../support/tooling.ts";

// It also hits the limit at which the binary calls into WASI, and parses again after that.
const script = (specifier) => `
  const started = [];
  const { Instance } = WebAssembly;
  WebAssembly.Instance = function (...args) { started.push(1); return new Instance(...args); };
  const { parseSwiftAst, parseSwiftAstSync } = await import(${JSON.stringify(specifier)});
  console.log(started.length);
  await Promise.all([parseSwiftAst("a"), parseSwiftAst("b")]);
  console.log(started.length);
  await parseSwiftAst("a\\n".repeat(3e6)).catch((error) => console.log(error.name));
  console.log(parseSwiftAstSync("func f() {}").nodes[3].name);`;
const EXPECTED = { code: 0, stdout: "0\n1\nUserError\nf\n", stderr: "" };

Deno.test("Deno starts the parser at first use, with no permission and no warning", async () => {
  const cwd = tempDir({ "main.js": script(pathToFileURL(join(ROOT, "swift_ast/mod.ts")).href) });
  assert.deepEqual(
    await run(Deno.execPath(), ["run", "--no-prompt", "main.js"], { cwd }),
    EXPECTED,
  );
});

Deno.test("so does Node, from the installed package", async () => {
  const cwd = await nodeProject({ "main.js": script("@octet/kit/swift-ast") });
  for (const major of [20, 26]) {
    assert.deepEqual(await run(await nodeBinary(major), ["main.js"], { cwd }), EXPECTED);
  }
});

Deno.test("a browser bundle that does not parse leaves the parser out", async () => {
  const code = await bundle(`export { findSwiftNodeAt } from "@octet/kit/swift-ast";`, {
    flags: ["--minify"],
  });
  assert.ok(code.length < 2500, `${code.length} bytes`);
  assert.equal(
    (await bundle(`import "@octet/kit/swift-ast";`, { flags: ["--minify"] })).trim(),
    "",
  );
});

Deno.test("a rebuild gives the committed binary", async () => {
  assert.match(
    await mustRun(Deno.execPath(), ["task", "build:wasm", "--check"], { cwd: ROOT }),
    /The parser is \d+ bytes/,
  );
});

Deno.test("the example lists an app's analytics calls", async () => {
  const args = ["run", "--allow-read", "examples/swift_ast/list_events.ts"];
  assert.deepEqual((await mustRun(Deno.execPath(), args, { cwd: ROOT })).split("\n"), [
    "CartView.swift:9:19 cart_opened, in body",
    "CartView.swift:14:5 cart_paid, in pay",
    '  {"total":"total","note":"Grüße, \\"danke\\" 🎉","address":{"city":"Zürich","floor":3},"coupon":null}',
    "CartView.swift:26:5 cart_cleared, in clear",
    '  {"größe":"größe","limit":1000}',
    "",
  ]);
});
