import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import config from "../../deno.json" with { type: "json" };
import { CLIS } from "../../tools/clis.ts";
import { ROOT, tempDir, writeTree } from "../support/files.ts";
import { mustRun } from "../support/process.ts";
import { doCliJobs, prepareJobs } from "./jobs.ts";

/** JSR applies the import map on publishing, so that users need none of it. */
function asPublished(source) {
  for (const { fileName, pos } of ts.preProcessFile(source).importedFiles.toReversed()) {
    const name = Object.keys(config.imports).find((key) => `${fileName}/`.startsWith(`${key}/`));
    if (!name) continue;
    source = source.slice(0, pos) + source.slice(pos).replace(name, config.imports[name]);
  }
  return source.replace(/(?<=@ts-types=")[^".][^"]*/g, (name) => config.imports[name] ?? name);
}

function servePublishedFiles(request) {
  const path = new URL(request.url).pathname.slice(1);
  const under = (folder) => `${path}/`.startsWith(`${folder}/`);
  const published = config.publish.include.some(under) && !config.publish.exclude.some(under);
  if (!published || !existsSync(join(ROOT, path))) return new Response(null, { status: 404 });
  return new Response(asPublished(readFileSync(join(ROOT, path), "utf8")), {
    headers: { "content-type": "text/typescript" },
  });
}

Deno.test("served over HTTP, as from JSR, the package does each module's job", async (t) => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    servePublishedFiles,
  );
  const host = `127.0.0.1:${server.addr.port}`;
  const imports = Object.fromEntries(
    Object.entries(config.exports).map(([entry, file]) => [
      config.name + entry.slice(1),
      `http://${host}${file.slice(1)}`,
    ]),
  );
  const prepare = async () => {
    const root = writeTree(tempDir(), { "deno.json": JSON.stringify({ imports, lock: false }) });
    return { root, env: await prepareJobs(root) };
  };
  // An earlier run may have had the same port, and Deno would answer from its cache.
  const flags = ["--quiet", `--allow-import=${host}`, `--reload=http://${host}`];

  await t.step("by library", async () => {
    const { root, env } = await prepare();
    const args = ["run", "--quiet", "-A", flags[2], "library_jobs.mjs"];
    assert.equal(await mustRun(Deno.execPath(), args, { cwd: root, env }), "done\n");
  });

  await t.step("by CLI", async () => {
    const { root, env } = await prepare();
    await doCliJobs(root, (bin, args, cwd) => {
      const { task, flags: own } = CLIS.find((cli) => cli.bin === bin);
      const run = ["run", ...flags, ...own, `@octet/kit/${task}/cli`, ...args];
      return mustRun(Deno.execPath(), run, { cwd, env });
    });
  });
});
