import assert from "node:assert/strict";
import { nodeProject } from "../support/package.ts";
import { run } from "../support/process.ts";
import { nodeBinary } from "../support/tooling.ts";
import { output, SMALL } from "./support.ts";

const FILES = {
  ...SMALL,
  "types.ts": "export interface User { id: number }",
  "main.ts": `import type { User } from "./types.ts";\nexport default User.default();`,
  "other.ts": `import type { User } from "./types.ts";\nexport const id = (user: User) => user.id;`,
};
const WIDER = JSON.stringify("export interface User { id: number; name: string }");
const BROKEN = JSON.stringify("export interface User { id: symbol }");

async function runScript(script, tools) {
  const cwd = await nodeProject({ ...FILES, "script.js": script }, tools);
  return JSON.parse(output(await run(await nodeBinary(22), ["script.js"], { cwd })));
}

Deno.test("Vite's dev server refreshes just the modules that a changed type alters", async () => {
  const seen = await runScript(
    `import { writeFileSync } from "node:fs";
    import { createServer } from "vite";
    import derive from "@octet/kit/derive/vite";
    let updated;
    const spy = { name: "spy", enforce: "post", handleHotUpdate: ({ modules }) => updated(modules.map(({ url }) => url)) };
    const server = await createServer({ plugins: [derive(), spy], logLevel: "silent", server: { middlewareMode: true, ws: false } });
    const load = () => server.ssrLoadModule("/main.ts").then((module) => module.default, (error) => error.message);
    const save = (text) => new Promise((resolve) => (updated = resolve, setTimeout(() => writeFileSync("types.ts", text), 300)));
    await server.ssrLoadModule("/other.ts");
    const seen = [await load(), await save(${WIDER}), await load()];
    await save(${BROKEN});
    seen.push(await load());
    await save(${WIDER});
    console.log(JSON.stringify([...seen, await load()]));
    await server.close();`,
    ["vite"],
  );
  assert.match(seen.splice(3, 1)[0], /main\.ts:2:16: Cannot derive Default for User: User\.id/);
  assert.deepEqual(seen, [{ id: 0 }, ["/main.ts"], { id: 0, name: "" }, { id: 0, name: "" }]);
});

Deno.test("esbuild's rebuilds follow a changed type, and report a mistake in its place", async () => {
  const seen = await runScript(
    `import { writeFileSync } from "node:fs";
    import { context } from "esbuild";
    import derive from "@octet/kit/derive/esbuild";
    const build = await context({ entryPoints: ["main.ts"], bundle: true, format: "esm", write: false, logLevel: "silent", plugins: [derive()] });
    const load = () => build.rebuild().then(
      async ({ outputFiles }) => (await import("data:text/javascript," + encodeURIComponent(outputFiles[0].text))).default,
      ({ errors: [{ location }] }) => [location.file, location.line],
    );
    const seen = [await load()];
    for (const text of [${WIDER}, ${BROKEN}, ${WIDER}]) writeFileSync("types.ts", text), seen.push(await load());
    console.log(JSON.stringify(seen));
    await build.dispose();`,
    ["esbuild"],
  );
  assert.deepEqual(seen, [{ id: 0 }, { id: 0, name: "" }, ["main.ts", 2], { id: 0, name: "" }]);
});
