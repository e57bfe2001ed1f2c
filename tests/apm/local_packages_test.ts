import assert from "node:assert/strict";
import * as fs from "node:fs";
import { basename, join } from "node:path";
import { install } from "../../apm/mod.ts";
import { manifest, simple, warningsOf, world } from "./world.ts";

const SKILL = "---\ndescription: Digs\n---\nDig.\n";
const targets = ["claude", "copilot"];

for (
  const [path, original, copy] of [
    ["./.claude/skills/dig", ".claude/skills/dig/SKILL.md", ".agents/skills/dig/SKILL.md"],
    ["./.claude", ".claude/skills/dig/SKILL.md", ".agents/skills/dig/SKILL.md"],
    ["./.github/prompts/dig.prompt.md", ".github/prompts/dig.prompt.md", ".claude/commands/dig.md"],
  ]
) {
  Deno.test(`a package at ${path}, where its own copy would go, outlives its install`, async () => {
    const project = world().needing([], { targets }, { [original]: SKILL });
    assert.equal(warningsOf(await project.install({ packages: [path] })), "");
    assert.ok(project.has(copy));
    assert.ok(!project.locked().dependencies[0].deployed_files.includes(original));
    assert.deepEqual((await project.audit({ ci: true })).drift, []);
    await project.uninstall({ packages: [path], force: true });
    assert.equal(project.read(original), SKILL);
    assert.ok(!project.has(copy));
  });
}

Deno.test("an original survives a lock that lists it as deployed", async () => {
  const project = world().needing(["./skills/dig"], {}, { "skills/dig/SKILL.md": SKILL });
  await project.install();
  for (const file of ["apm.yml", "apm.lock.yaml"]) {
    project.write({
      [file]: project.read(file).replaceAll("./skills/dig", "./.claude/skills/dig"),
    });
  }
  await project.uninstall({ packages: ["dig"] });
  assert.equal(project.read(".claude/skills/dig/SKILL.md"), SKILL);
});

Deno.test("what a link in .apm leads to survives the loss of its target", async () => {
  const project = world().needing([], {}, { ".claude/skills/dig/SKILL.md": SKILL });
  fs.mkdirSync(join(project.root, ".apm"));
  fs.symlinkSync("../.claude/skills", join(project.root, ".apm/skills"));
  await project.install();
  project.write({ "apm.yml": manifest([], { targets: ["codex"] }) });
  await project.install();
  assert.equal(project.read(".claude/skills/dig/SKILL.md"), SKILL);
  assert.ok(project.has(".agents/skills/dig/SKILL.md"));
});

Deno.test("no other package is deployed over an original, even by force", async () => {
  const w = world();
  await w.publish("o/kit", { ...simple("kit"), ".apm/skills/dig/SKILL.md": "Theirs" });
  const project = w.needing(["./.claude/skills/dig", "o/kit"], {}, {
    ".claude/skills/dig/SKILL.md": SKILL,
  });
  assert.match(warningsOf(await project.install({ force: true })), /is an original.*o\/kit/);
  assert.equal(project.read(".claude/skills/dig/SKILL.md"), SKILL);
  assert.ok(project.has(".claude/rules/kit.md"));
});

Deno.test("a project inside its package is no part of it, so installs come to rest", async () => {
  const w = world();
  const outer = w.project({
    "dig/SKILL.md": SKILL,
    "dig/example/apm.yml": manifest(["../../dig"], { targets: ["claude"] }),
  });
  const options = { root: join(outer.root, "dig/example"), env: w.env };
  await install(options);
  assert.deepEqual(fs.readdirSync(join(options.root, ".claude/skills/dig")), ["SKILL.md"]);
  assert.deepEqual((await install({ ...options, frozen: true })).changes, []);
});

Deno.test("a package in apm_modules, and the project itself, are refused", async () => {
  const project = world().needing([], {}, { "apm_modules/my/dig/SKILL.md": SKILL });
  const before = project.tree();
  const add = (path) => project.install({ packages: [path] });
  await assert.rejects(add("./apm_modules/my/dig"), /cannot live in apm_modules/);
  await assert.rejects(add(`../${basename(project.root)}`), /cannot depend on itself/);
  assert.deepEqual(project.tree(), before);
});

Deno.test("another spelling of a listed path adds nothing", async () => {
  const project = world().needing(["./mes outils/dig"], {}, {
    "mes outils/dig/SKILL.md": SKILL,
  });
  await project.install();
  const packages = [
    "./mes outils/dig/",
    ".\\mes outils\\dig",
    join(project.root, "mes outils/dig"),
  ];
  assert.deepEqual((await project.install({ packages })).changes, []);
});
