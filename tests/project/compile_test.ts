import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { CLIS } from "../../tools/clis.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { mustRun } from "../support/process.ts";
import { doCliJobs, prepareJobs } from "./jobs.ts";

// Files that only the named binaries may embed.
const EMBEDDED = {
  "lib.es2022.full.d.ts": ["octet-derive"],
  "pagefind_extended": ["octet-docs"],
  "markdown-it.mjs": ["octet-docs"],
  "playwright-core": [],
  "assemblyscript.js": [],
};

Deno.test("each CLI compiles, and embeds its own dependencies and no others", async () => {
  const out = tempDir();
  // Deno stands in for the runtime that it would download. The result is not runnable.
  const env = { DENORT_BIN: Deno.execPath() };
  const runtimeBytes = Deno.statSync(Deno.execPath()).size;
  for (const { bin } of CLIS) {
    await mustRun(Deno.execPath(), ["task", "compile", bin, "--out", out], { cwd: ROOT, env });
    const embedded = readFileSync(join(out, bin)).subarray(runtimeBytes);
    rmSync(join(out, bin));
    for (const [name, owners] of Object.entries(EMBEDDED)) {
      assert.equal(embedded.includes(`"n":"${name}"`), owners.includes(bin), `${name} in ${bin}`);
    }
  }
});

// The release workflow has real binaries, and names their folder.
const binaries = process.env.OCTET_BINARIES;
if (binaries) {
  Deno.test("each binary does its job", async () => {
    const root = tempDir();
    const env = await prepareJobs(root);
    await doCliJobs(root, (bin, args, cwd) => mustRun(join(binaries, bin), args, { cwd, env }));
  });
}
