import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { COMPILER_IMPORTS } from "../../derive/hook/compiler_process.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { nodeProject } from "../support/package.ts";
import { run } from "../support/process.ts";
import { nodeBinary } from "../support/tooling.ts";
import { cli, denoJson, fixture, freshCache, output, runWithHook } from "./support.ts";

const alice = { id: 1, name: "Alice" };
const email = "alice@example.com";

/** What the README of @typesugar/derive shows. Only the hash, 12345 there, is ours. */
const SHOWN = {
  overview: [
    false,
    true,
    `User(id = 1, name = Alice, email = ${email})`,
    { ...alice, email },
    JSON.stringify({ ...alice, email }),
  ],
  implicit: [true, false, "Point(x = 1, y = 2)", { x: 1, y: 2 }, true],
  explicit: [true, 'User { id: 1, name: "Alice" }', { id: 0, name: "" }],
  custom: [true, false],
  eq: [true, true],
  ord: [true, -1],
  show: "User(id = 1, name = Alice)",
  clone: [["theme", "dark"]],
  hash: 2790013028,
  defaults: { enabled: false, count: 0 },
  json: ['{"id":1,"name":"Alice"}', alice],
  builder: alice,
  typeGuard: ["Alice", null],
};

const README = fixture("readme");
const TSCONFIG = { "tsconfig.json": '{ "compilerOptions": { "module": "nodenext" } }' };
const assertShown = (result) => assert.deepEqual(JSON.parse(output(result)), SHOWN);
const node = async (major, cwd, args) =>
  run(await nodeBinary(major), args, { cwd, env: freshCache() });

Deno.test("README: the Deno hook, with a deno.json and with no configuration", async () => {
  assertShown(await runWithHook(tempDir({ ...README, "deno.json": denoJson() }), "main.ts"));
  assertShown(await runWithHook(tempDir(README), "main.ts"));
});

for (const major of [20, 22, 26]) {
  Deno.test(`README: the hook of the installed package, on Node ${major}`, async () => {
    const project = await nodeProject({ ...README, ...major === 22 ? {} : TSCONFIG });
    assertShown(await node(major, project, ["--import", "@octet/kit/derive/register", "main.ts"]));
  });
}

Deno.test("README: run, on either runtime", async () => {
  const root = tempDir(README);
  assertShown(await cli(root, ["run", "main.ts"]));
  assertShown(await cli(root, ["run", "--runtime", "node", "main.ts"]));
});

Deno.test("README: the installed command checks, runs and builds", async () => {
  const project = await nodeProject({ ...README, ...TSCONFIG });
  const bin = "node_modules/@octet/kit/dist/derive/bin.js";
  assert.equal(output(await node(20, project, [bin, "check"])), "Checked 5 files: no errors.");
  assertShown(await node(20, project, [bin, "run", "main.ts"]));
  output(await node(20, project, [bin, "build"]));
  assertShown(await node(20, project, ["dist/main.js"]));
});

Deno.test("README: build gives JavaScript or TypeScript that needs nothing of ours", async () => {
  const root = tempDir(README);
  for (const language of ["js", "ts"]) {
    const out = tempDir();
    output(await cli(root, ["build", "--out", out, "--output", language]));
    assertShown(await run(Deno.execPath(), ["run", `main.${language}`], { cwd: out }));
  }
});

Deno.test("README: a Vite build and an esbuild build", async () => {
  const project = await nodeProject({
    ...README,
    "vite.config.js": `import derive from "@octet/kit/derive/vite";
      export default { plugins: [derive()], build: { lib: { entry: "main.ts", formats: ["es"], fileName: "vite" } } };`,
    "esbuild.js": `import derive from "@octet/kit/derive/esbuild";
      import { build } from "esbuild";
      await build({ entryPoints: ["main.ts"], bundle: true, minify: true, outfile: "dist/esbuild.js", plugins: [derive()] });`,
  }, ["vite", "esbuild"]);
  output(await node(22, project, ["node_modules/vite/bin/vite.js", "build"]));
  output(await node(22, project, ["esbuild.js"]));
  assertShown(await node(22, project, ["dist/vite.js"]));
  assertShown(await node(22, project, ["dist/esbuild.js"]));
});

Deno.test("README: the hook when the package is served over HTTP", async () => {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const path = join(ROOT, new URL(url).pathname);
    const headers = { "content-type": "application/typescript" };
    return existsSync(path)
      ? new Response(readFileSync(path), { headers })
      : new Response("", { status: 404 });
  });
  const base = `http://127.0.0.1:${server.addr.port}/derive`;
  const imports = {
    "@octet/kit/derive": `${base}/mod.ts`,
    "@octet/kit/derive/register": `${base}/register.ts`,
  };
  const cwd = tempDir({ ...README, "deno.json": JSON.stringify({ imports }) });
  const args = ["run", "-A", "--quiet", "--preload", "@octet/kit/derive/register", "main.ts"];
  assertShown(await run(Deno.execPath(), args, { cwd, env: freshCache() }));
});

Deno.test("the installed package's legal spelling compiles, from either entry and on Deno too", async () => {
  const cwd = await nodeProject({
    ...TSCONFIG,
    "main.ts": `import { derive } from "@octet/kit/derive"; import { show } from "@octet/kit";
      interface P { x: number }
      console.log(show(derive<P>().default()));`,
  });
  const hook = "@octet/kit/derive/register";
  assert.equal(output(await node(22, cwd, ["--import", hook, "main.ts"])), "P(x = 0)");
  const args = [
    "run",
    "-A",
    "--preload",
    "./node_modules/@octet/kit/dist/derive/register.js",
    "main.ts",
  ];
  assert.equal(output(await run(Deno.execPath(), args, { cwd, env: freshCache() })), "P(x = 0)");
});

Deno.test("the compiler's own import map agrees with deno.json", () => {
  const { imports } = JSON.parse(readFileSync(join(ROOT, "deno.json"), "utf8"));
  for (const [name, target] of Object.entries(COMPILER_IMPORTS)) {
    assert.equal(target, imports[name]);
  }
});
