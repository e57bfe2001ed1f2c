import assert from "node:assert/strict";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { check, init, version } from "../../docs/mod.ts";
import { SAVED_FORMS } from "../support/encodings.ts";
import { readTree, tempDir } from "../support/files.ts";
import { cliArguments, runTask, start } from "../support/process.ts";
import { CONFIG, content, problemsOf } from "./helpers.ts";

const docs = (cwd, ...args) => runTask("docs", args, { cwd });

Deno.test("init, version and build make a site from nothing", async () => {
  const cwd = tempDir();
  assert.match(
    (await docs(cwd, "init", "my", "--title", "A: #1")).stdout,
    /my\/docs\.config\.yaml/,
  );
  assert.match((await docs(cwd, "version", "v2", "my", "--current")).stdout, /Copied 3 files/);
  const { stdout } = await docs(cwd, "build", "my", "--strict", "--no-search");
  assert.match(stdout, /^Built 4 pages into my\/dist in [\d.]+ s\.\n$/);
  const tree = readTree(join(cwd, "my/dist"));
  assert.match(tree["llms.txt"], /^# A: #1\n.*Core — v2 \(current\)/s);
  assert.doesNotMatch(Object.keys(tree).join() + tree["en/core/v2/index.html"], /pagefind|search/i);
});

Deno.test("a broken link warns, and fails only --strict and check", async () => {
  const cwd = tempDir({ "site/a.md": "\n[x](b/c.md)" });
  const problem = 'site/a.md:2: Broken link "b/c.md": no such page or file.\n';
  const strict = await docs(cwd, "build", "site", "--strict", "--no-search");
  assert.deepEqual([strict.code, strict.stderr.startsWith(`error: ${problem}`)], [1, true]);
  const checked = await docs(cwd, "check", "site", "--json");
  assert.deepEqual([checked.code, JSON.parse(checked.stdout).problems[0].line], [1, 2]);
  assert.ok(!existsSync(join(cwd, "site/dist")));
  const lenient = await docs(cwd, "build", "site", "--no-search");
  assert.deepEqual([lenient.code, lenient.stderr], [0, `warning: ${problem}`]);
});

Deno.test("a search program that will not start, or dies, is one message naming --no-search", async () => {
  const cwd = tempDir({
    "a.md": "",
    "dies": '#!/bin/sh\n[ "$1" = --version ] || head -c 1 >/dev/null\n',
  });
  chmodSync(join(cwd, "dies"), 0o755);
  for (const program of ["missing", "dies"]) {
    const env = { PAGEFIND_EXTENDED_BINARY_PATH: join(cwd, program) };
    const { code, stderr } = await runTask("docs", ["build"], { cwd, env });
    assert.equal(code, 1, stderr);
    assert.match(stderr, /^error: Pagefind could not index.*\n.*--no-search.*\n$/m);
    assert.ok(!existsSync(join(cwd, "dist")));
  }
});

Deno.test("dev prints its address, and stops when told to", async () => {
  const args = cliArguments("docs", ["dev", "--port", "0"]);
  const child = start(Deno.execPath(), args, { cwd: tempDir({ "index.md": "# Hi" }) });
  const output = child.stdout.pipeThrough(new TextDecoderStream()).getReader();
  const url = /http\S+/.exec((await output.read()).value)[0];
  assert.match(await (await fetch(url)).text(), /<h1[^>]*>Hi/);
  child.kill("SIGINT");
  assert.equal((await child.status).code, 0);
  await Promise.all([output.cancel(), child.stderr.cancel()]);
});

Deno.test("init keeps what is there", async () => {
  const root = tempDir({ "guide.md": "# Mine" });
  assert.deepEqual(await init({ root }), { created: ["docs.config.yaml"] });
  assert.deepEqual(await check({ root }), { pages: 1, warnings: [] });
  assert.match((await problemsOf(init({ root })))[0], /a site here already/);
});

Deno.test("version edits a config in its own style, and leaves code to its author", async () => {
  const json = `// Ours\n${JSON.stringify(CONFIG, null, "\t")}\n`;
  const root = tempDir({ ...content(), "docs.config.json": SAVED_FORMS.crlf(json) });
  assert.match((await problemsOf(version({ root, id: "v3" })))[0], /several packages/);
  for (const id of ["V1.4", "../x"]) await problemsOf(version({ root, id, package: "core" }));
  await version({ root, id: "v1.9", label: "1.9", package: "core" });
  const edited = readFileSync(join(root, "docs.config.json"), "utf8");
  assert.doesNotMatch(edited, /[^\r]\n|^ /m);
  assert.deepEqual(JSON.parse(edited.replace("// Ours", "")).packages[0].versions[1], {
    id: "v1.9",
    label: "1.9",
  });
  assert.deepEqual(await check({ root }), { pages: 8, warnings: [] });

  const code = tempDir({
    ...content(),
    "docs.config.js": `export default ${JSON.stringify(CONFIG)}`,
  });
  const { to, configUpdated } = await version({ root: code, id: "v0", package: "py" });
  assert.deepEqual([to, configUpdated], ["src/content/docs/py/v0", false]);
});
