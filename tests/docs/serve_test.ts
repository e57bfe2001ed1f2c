import assert from "node:assert/strict";
import { renameSync, rmSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { dev, preview } from "../../docs/mod.ts";
import { tempDir, writeTree } from "../support/files.ts";
import { brief, built, eventually, problemsOf } from "./helpers.ts";

/** Sends a path as it is written, which `fetch` would tidy first. */
function get({ url }, path, headers = {}) {
  return new Promise((resolve, reject) => {
    request(
      { host: "127.0.0.1", port: new URL(url).port, path, headers, agent: false },
      async (response) => {
        const body = (await Array.fromAsync(response)).join("");
        resolve({ status: response.statusCode, body, ...response.headers });
      },
    ).on("error", reject).end();
  });
}

const FILES = {
  "docs.config.yaml": "base: /b/",
  "index.md": "# Home\n\n![x](x.svg)",
  "é.md": "# Accent",
  "x.svg": "<svg/>",
  "private.txt": "Keep out",
};

for (const [name, serve] of Object.entries({ dev, preview })) {
  Deno.test(`${name} answers as a static host, on loopback, and only for the site`, async () => {
    const { root } = await built(FILES);
    const server = await serve({ root, port: 0 });
    try {
      assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/b\/$/);
      assert.equal((await get(server, "/b/octet/files/x.svg"))["content-type"], "image/svg+xml");
      assert.match((await get(server, "/b/%C3%A9/")).body, /<h1[^>]*>Accent/);
      assert.equal((await get(server, "/b/%C3%A9?q")).location, "/b/%C3%A9/?q");
      assert.equal((await get(server, "/")).location, "/b/");
      const refused = ["../private.txt", "%2e%2e/private.txt", "..%5cprivate.txt", "private.txt"];
      for (const path of [...refused, "octet/files/private.txt", "%00", "%", "x".repeat(300)]) {
        const { status, body } = await get(server, `/b/${path}`);
        assert.deepEqual([status, body.includes("Page not found")], [404, true], path);
      }
      assert.equal((await get(server, "/b/", { host: "other.example" })).status, 403);
      const port = Number(new URL(server.url).port);
      assert.match((await problemsOf(serve({ root, port })))[0], /is in use/);
    } finally {
      await server.close();
    }
  });
}

Deno.test("preview without a build says what to do", async () => {
  assert.match((await problemsOf(preview({ root: tempDir() })))[0], /no built site/);
});

Deno.test("dev follows new, edited, moved and broken files, and its config", async () => {
  const root = tempDir({ "index.md": "# Home", "docs.config.ts": "export default {};" });
  const problems = [];
  const server = await dev({
    root,
    port: 0,
    onProblem: (problem) => problems.push(brief(problem)),
  });
  const shows = (path, text) =>
    eventually(async () => (await get(server, path)).body.includes(text));
  try {
    writeTree(root, { "new/deep/a.md": "# First" });
    await shows("/", "First");
    writeTree(root, { "new/deep/a.md": "# Again\n\n[x](gone.md)" });
    await shows("/new/deep/a/", "Again");
    await eventually(() => problems.length > 0);
    assert.deepEqual(problems, ['new/deep/a.md:3 Broken link "gone.md": no such page or file.']);

    renameSync(join(root, "new"), join(root, "moved"));
    await shows("/moved/deep/a/", "Again");
    writeTree(root, { "moved/deep/a.md": "---\ntitle: [<b>\n---\n" });
    await shows("/", "Invalid YAML");
    rmSync(join(root, "moved"), { recursive: true });
    writeTree(root, { "docs.config.ts": 'export default { site: { title: "Renamed" } };' });
    await shows("/", "Home | Renamed");
  } finally {
    await server.close();
  }
});
