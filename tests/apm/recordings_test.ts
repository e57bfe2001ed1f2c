// Compares our output with what APM 0.35 wrote for the projects of fixtures/make-fixtures.sh.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { join } from "node:path";
import { sha256 } from "../../internal/hash.ts";
import { walkFiles } from "../../internal/walk.ts";
import { cachedFolder } from "../support/cached.ts";
import { readTree } from "../support/files.ts";
import { mustRun } from "../support/process.ts";
import { warningsOf, world } from "./world.ts";

const FIXTURES = join(import.meta.dirname, "fixtures");
const script = join(FIXTURES, "make-fixtures.sh");
const built = await cachedFolder(
  "apm-fixtures",
  sha256(fs.readFileSync(script), FIXTURES),
  (folder) => mustRun("bash", [script, folder]),
);
const fresh = (files) => world({ GIT_CONFIG_GLOBAL: join(built, "gitconfig") }).project(files);
const scenario = (name) => fresh(readTree(join(built, "projects", name)));
const bytesOf = ({ text, base64 }) => base64 ? Buffer.from(base64, "base64") : Buffer.from(text);

function assertRecorded(name, { root }, files) {
  // APM pins no commit for a single file.
  const volatile = new RegExp(
    `^ *(generated_at|apm_version|resolved_at${
      name === "single-file" ? "|resolved_commit" : ""
    }):.*\n`,
    "gm",
  );
  const describe = (bytes, executable) =>
    `${executable ? "executable " : ""}${bytes.toString("latin1").replace(volatile, "")}`;
  const found = walkFiles(root).filter((path) => !path.startsWith("apm_modules/.")).map((path) => [
    path.replace(/^apm\.lock$/, "apm.lock.yaml"),
    describe(fs.readFileSync(join(root, path)), fs.statSync(join(root, path)).mode & 0o100),
  ]);
  const recorded = Object.entries(files).map((
    [path, file],
  ) => [path, describe(bytesOf(file), file.executable)]);
  assert.deepEqual(Object.fromEntries(found), Object.fromEntries(recorded));
}

for (const file of fs.readdirSync(join(FIXTURES, "recordings"))) {
  const name = file.replace(".json", "");
  const { steps, files } = JSON.parse(fs.readFileSync(join(FIXTURES, "recordings", file), "utf8"));

  Deno.test(`${name}: the commands write what APM wrote`, async () => {
    const project = scenario(name);
    for (const { command, exit } of steps) {
      const { code, stderr } = await project.cli(command);
      assert.equal(code, exit, stderr);
    }
    assertRecorded(name, project, files);
  });

  if (!files["apm.lock.yaml"]) continue;
  Deno.test(`${name}: a clone of APM's project is restored, and passes the audit`, async () => {
    const cloned = Object.entries(files).filter(([path]) => !path.startsWith("apm_modules/"));
    const project = fresh(Object.fromEntries(cloned.map(([path, each]) => [path, bytesOf(each)])));
    for (const [path, { executable }] of cloned) {
      if (executable) fs.chmodSync(join(project.root, path), 0o755);
    }
    assert.deepEqual((await project.install({ frozen: true })).changes, []);
    assertRecorded(name, project, files);
    assert.deepEqual((await project.audit({ ci: true })).drift, []);
    const changed = (await project.install()).changes.map(({ path }) => path);
    assert.deepEqual(changed, name === "single-file" ? ["apm.lock.yaml"] : []);
  });
}

Deno.test("collision: the user's five files stay, each clash is named, and the rest is installed", async () => {
  const project = scenario("collision");
  const before = project.tree();
  const [installed, compiled] = [
    await project.cli("install"),
    await project.cli("compile --force-instructions"),
  ];
  assert.deepEqual([installed.code, compiled.code], [0, 0]);
  for (const [path, text] of Object.entries(before)) assert.equal(project.read(path), text);
  for (
    const path of [
      ".github/prompts/inspect.prompt.md",
      ".claude/skills/pruning",
      "AGENTS.md",
      "CLAUDE.md",
    ]
  ) {
    assert.ok((installed.stderr + compiled.stderr).includes(`warning: ${path}:`), path);
  }
  assert.ok(
    project.has(".agents/skills/pruning/SKILL.md") && project.has(".claude/commands/inspect.md"),
  );
  assert.ok(!project.has(".claude/skills/pruning/notes"));
});

Deno.test("diamond-ranges: the version is in both ranges, and the lock has the range that APM lets win", async () => {
  const project = scenario("diamond-ranges");
  assert.equal(warningsOf(await project.install()), "");
  const { resolved_tag, constraint } = project.locked().dependencies.at(-1);
  assert.deepEqual([resolved_tag, constraint], ["v1.2.0", "^1.0.0"]);
  assert.deepEqual((await project.install({ frozen: true, force: true })).changes, []);
});

Deno.test("legacy-lock: apm.lock keeps its name", async () => {
  const project = scenario("legacy-lock");
  await project.install();
  assert.deepEqual([project.has("apm.lock"), project.has("apm.lock.yaml")], [true, false]);
});

Deno.test("single-file: each file is pinned to a commit", async () => {
  const project = scenario("single-file");
  await project.install();
  assert.deepEqual(project.locked().dependencies.map((entry) => entry.resolved_commit.length), [
    40,
    40,
    40,
  ]);
});
