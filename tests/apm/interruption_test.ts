import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { ROOT, tempDir } from "../support/files.ts";
import { cliArguments, denoCacheEnv, run } from "../support/process.ts";
import { hook, manifest, server, simple, world } from "./world.ts";

const OWN = {
  ".claude/rules/own.md": "Mine",
  ".claude/skills/dig/own.md": "Added",
  ".claude/agents/owl.md": "Edited",
};

function kit(text) {
  return {
    ...simple("kit", [], text),
    "apm.yml": manifest([], { name: "kit", mcp: [server("kit", { args: [text] })] }),
    ".apm/agents/owl.agent.md": text,
    ".apm/skills/dig/SKILL.md": text,
    [`.apm/skills/${text}/SKILL.md`]: text,
    ".apm/hooks/gate.json": hook(`echo ${text}`),
  };
}

Deno.test("killed at 50 moments, an install harms nothing, and the next run ends as a clean one does", async () => {
  const w = world();
  await w.publish("o/kit", kit("old"), "v1");
  await w.publish("o/kit", kit("new"), "v2");
  await w.publish("o/gone", simple("gone"));
  await w.publish("o/more", { "SKILL.md": "More", "notes/one.md": "One" });
  const start = w.needing(["o/kit#v1", "o/gone"], {}, {
    ".claude/settings.json": '{"model": "mine", "hooks": {"Stop": [{"command": "mine"}]}}',
    ".mcp.json": '{"mcpServers": {"mine": {"command": "mine"}}}',
  });
  await start.install();
  start.write({ ...OWN, "apm.yml": manifest(["o/kit#v1"], { targets: ["claude"] }) });
  const packages = ["o/kit#v2", "o/more"];

  const dying = import.meta.resolve("./fixtures/dying_fs.mjs");
  const { imports } = JSON.parse(fs.readFileSync(join(ROOT, "deno.json"), "utf8"));
  const importMap = join(w.base, "imports.json");
  const scopes = { [dying]: { "node:fs": "node:fs" } };
  fs.writeFileSync(
    importMap,
    JSON.stringify({ imports: { ...imports, "node:fs": dying }, scopes }),
  );

  async function attempt(step) {
    const project = w.project(start.tree());
    const cache = { APM_CACHE_DIR: tempDir() };
    const env = { ...project.childEnv, ...denoCacheEnv(), ...cache, DIE_AT: String(step) };
    const args = cliArguments("apm", ["install", ...packages]).toSpliced(
      1,
      0,
      `--import-map=${importMap}`,
      "--no-lock",
    );
    return { project, cache, ...await run(Deno.execPath(), args, { cwd: project.root, env }) };
  }

  const clean = await attempt(0);
  const steps = Number(/steps (\d+)/.exec(clean.stdout)[1]);
  assert.ok(steps >= 50, clean.stdout);
  const listing = ({ root }) => fs.readdirSync(root, { recursive: true }).sort();
  for (let moment = 1; moment <= 50; moment++) {
    const step = Math.ceil(moment * steps / 50);
    const { project, cache, code } = await attempt(step);
    assert.equal(code, 137, `step ${step}`);
    for (const [path, text] of Object.entries(OWN)) assert.equal(project.read(path), text);
    assert.equal(project.json(".claude/settings.json").hooks.Stop[0].command, "mine");
    assert.ok(project.json(".mcp.json").mcpServers.mine);

    await project.install({ packages, env: { ...w.env, ...cache } });
    assert.deepEqual(project.tree(), clean.project.tree(), `step ${step}`);
    assert.deepEqual(listing(project), listing(clean.project), `step ${step}`);
  }
});

Deno.test("installs at once, in one project and on one cache, all take effect", async () => {
  const w = world();
  const names = ["a", "b", "c"];
  await w.publish("o/kit", kit("text"));
  for (const name of names) await w.publish(`o/${name}`, simple(name, ["o/kit"]));
  const [shared, ...others] = [w.needing([]), w.needing(["o/a"]), w.needing(["o/a"])];
  const results = await Promise.all([
    ...names.map((name) => shared.cli(`install o/${name}`)),
    ...others.map((project) => project.cli("install")),
  ]);
  assert.deepEqual(results.map(({ code }) => code), [0, 0, 0, 0, 0]);
  assert.deepEqual(others[0].tree(), others[1].tree());
  assert.deepEqual(shared.locked().dependencies.map(({ name }) => name), [...names, "kit"]);
  assert.equal(shared.json(".claude/settings.json").hooks.Stop.length, 1);
  assert.deepEqual((await shared.audit({ ci: true })).drift, []);
  assert.deepEqual(fs.readdirSync(join(shared.root, "apm_modules")).sort(), [
    ".napm-state.json",
    "o",
  ]);
});

Deno.test("a manifest that is edited during the download is not written over", async () => {
  const w = world();
  await w.publish("o/a", simple("a"));
  const project = w.needing([]);
  const edited = manifest([], { description: "Edited" });
  const onProgress = () => project.write({ "apm.yml": edited });
  await assert.rejects(project.install({ packages: ["o/a"], onProgress }), /changed while/);
  assert.deepEqual(project.tree(), { "apm.yml": edited });
});
