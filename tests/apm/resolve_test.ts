import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { walkFiles } from "../../internal/walk.ts";
import { git } from "../support/git.ts";
import { hook, instruction, manifest, server, simple, warningsOf, world } from "./world.ts";

/** A world with o/soil at 1.0.0, 1.2.0, 1.3.0-rc.1, 1.10.0 and 2.0.0. */
async function withSoil() {
  const w = world();
  const commits = {};
  for (const number of ["1.0.0", "1.2.0", "1.3.0-rc.1", "1.10.0", "2.0.0"]) {
    commits[number] = await w.publish("o/soil", simple("soil", [], number), `v${number}`);
  }
  return { ...w, commits };
}
const soilIn = (project) => project.read(".claude/rules/soil.md").trim().split("\n").at(-1);

Deno.test("every form of ref finds its commit", async () => {
  const w = await withSoil();
  await git(w.folderOf("o/soil"), "branch", "1.x", "v1.0.0^{}");
  const cases = {
    "^1": "1.10.0",
    "~1.2": "1.2.0",
    ">=1.0 <1.3": "1.2.0",
    "*": "2.0.0",
    "1.0.0 || 1.2.0": "1.2.0",
    "1.2.x": "1.2.0",
    "1.2.0": "1.2.0",
    "1": "1.10.0",
    "1.x": "1.0.0",
    "v1.3.0-rc.1": "1.3.0-rc.1",
    [w.commits["1.2.0"].slice(0, 8)]: "1.2.0",
  };
  for (const [ref, number] of Object.entries(cases)) {
    const project = w.needing([{ git: "o/soil", ref }]);
    await project.install();
    assert.equal(soilIn(project), number, ref);
    assert.deepEqual((await project.install({ frozen: true, force: true })).changes, [], ref);
  }
});

Deno.test("a range is written to the manifest in a form that APM reads", async () => {
  const project = (await withSoil()).project();
  await project.install({ packages: ["o/soil#^1"] });
  assert.match(project.read("apm.yml"), /- o\/soil#>=1\.0\.0 <2\.0\.0\n/);
});

Deno.test("conflicts are explained by both chains, and nothing is written", async () => {
  const w = await withSoil();
  for (
    const [name, ref] of Object.entries({ a: "v1.0.0", b: "v2.0.0", c: "^1.0.0", d: "^2.0.0" })
  ) {
    await w.publish(`o/${name}`, simple(name, [`o/soil#${ref}`]));
  }
  await w.publish("o/deep", simple("deep", ["o/b"]));
  const cases = [
    [
      ["o/a", "o/deep"],
      /apm.yml → o\/a → o\/soil#v1.0.0\n +apm.yml → o\/deep → o\/b → o\/soil#v2.0.0/,
    ],
    [["o/c", "o/d"], /o\/c → o\/soil#\^1.0.0\n.*o\/d → o\/soil#\^2.0.0/],
    [["o/soil#v1.0.0", "o/b"], /apm.yml → o\/soil#v1.0.0\n.*o\/b → o\/soil#v2.0.0/],
  ];
  for (const [dependencies, message] of cases) {
    const project = w.needing(dependencies);
    await assert.rejects(project.install(), message);
    assert.deepEqual(fs.readdirSync(project.root), ["apm.yml"]);
  }

  const overruling = w.needing(["o/soil#^1.0.0", "o/d"]);
  assert.match(warningsOf(await overruling.install()), /overrules:\n.*o\/d → o\/soil#\^2.0.0/);
  assert.match(
    warningsOf(await overruling.install({ force: true })),
    /The lock has o\/soil at v1.10.0/,
  );

  const locked = w.needing(["o/a"]);
  await locked.install();
  await assert.rejects(locked.install({ packages: ["o/b"] }), /No version of o\/soil/);
});

Deno.test("a deeper range narrows a package that was already taken, with its own dependencies", async () => {
  const w = world();
  for (const name of ["old", "new"]) await w.publish(`o/${name}`, simple(name));
  await w.publish("o/soil", simple("soil", ["o/old"], "1.2.0"), "v1.2.0");
  await w.publish("o/soil", simple("soil", ["o/new"], "1.3.0"), "v1.3.0");
  await w.publish("o/strict", simple("strict", ["o/soil#~1.2.0"]));
  const project = w.needing(["o/soil#^1.0.0"]);
  await project.install();
  assert.equal(soilIn(project), "1.3.0");
  const { packages } = await project.install({ packages: ["o/strict"] });
  assert.equal(soilIn(project), "1.2.0");
  assert.deepEqual(packages.map(({ id, status }) => `${id} ${status}`), [
    "o/soil updated",
    "o/strict added",
    "o/old added",
    "o/new removed",
  ]);
});

Deno.test("a failure names its cause and leaves the project as it was", async () => {
  const w = await withSoil();
  await w.publish("o/ping", simple("ping", ["o/pong"]));
  await w.publish("o/pong", simple("pong", ["o/ping"]));
  await w.publish("o/readme", { "README.md": "Hello" });
  await w.publish("o/broken", {
    ...simple("broken"),
    ".apm/instructions/x.instructions.md": "---\napplyTo: **/*.ts\n---\n",
  });
  await w.publish("o/escape", simple("escape", ["../../outside"]));
  await w.publish("o/home", simple("home", ["~/.ssh"]));
  await w.publish("o/option", simple("option", [{ git: "o/soil", ref: "--upload-pack=touch x" }]));
  await w.publish("o/plain", simple("plain", ["http://git.example.com/o/soil"]));
  await w.publish("o/tagged", simple("tagged", [], "Be good.\u{e0041}"));
  await w.publish("o/escaped", {
    ...simple("escaped"),
    ".apm/instructions/x.instructions.md": '---\napplyTo: "a\\u202e"\n---\n',
  });
  const project = w.needing(["o/soil"]);
  await project.install();
  const before = project.tree();
  const cases = {
    "o/missing": /: o\/missing: The repository .* was not found/,
    "o/soil#v1.0.1": /no tag, branch or commit "v1.0.1".\n +Did you mean "v1.0.0"/,
    "o/soil#^3.0.0": /No tag .* is in the range .*\n.*v2.0.0, v1.10.0/,
    [`o/soil#${"1".repeat(40)}`]: /has no commit 1{40}/,
    "o/soil/nowhere": /has no "nowhere"/,
    "o/ping": /cycle: o\/ping → o\/pong → o\/ping/,
    "o/readme": /not a package/,
    "o/broken": /x.instructions.md:2: Invalid YAML/,
    "o/escape": /leaves the package's repository/,
    "o/home": /leaves the package's repository/,
    "o/option": /is not a tag, branch, commit or version range/,
    "o/plain": /--allow-insecure-host git.example.com/,
    "o/tagged": /tagged.instructions.md:\d+: .*U\+E0041/,
    "o/escaped": /U\+202E/,
    "./nowhere": /does not exist/,
  };
  for (const [name, message] of Object.entries(cases)) {
    await assert.rejects(project.install({ packages: [name] }), message);
    assert.deepEqual(project.tree(), before, name);
  }
  assert.match(
    warningsOf(await project.install({ packages: ["o/tagged"], force: true })),
    /U\+E0041/,
  );
});

Deno.test("a lock that cannot be trusted is refused, and never replaced", async () => {
  const w = await withSoil();
  const project = w.needing(["o/soil"]);
  await project.install();
  const good = project.read("apm.lock.yaml");
  project.remove("apm_modules");
  const cases = [
    [`<<<<<<< ours\n${good}=======\n${good}>>>>>>> theirs\n`, /apm.lock.yaml:1: .*merge conflict/],
    [good.replace("'1'", "'9'"), /Version 9/],
    [`${good}  - [`, /Invalid YAML/],
    [good.replace(/resolved_commit: .*/, "resolved_commit: --upload-pack=x"), /is not a commit/],
    [good.replace("o/soil", "../../soil"), /not a path inside/],
    [good.replace(/(\n {2}content_hash: sha256:)\w{4}/, "$1zzzz"), /not what the lock records/],
  ];
  for (const [text, message] of cases) {
    project.write({ "apm.lock.yaml": text });
    await assert.rejects(project.install(), message);
    assert.equal(project.read("apm.lock.yaml"), text);
  }
});

Deno.test("--frozen refuses what the lock does not cover", async () => {
  const w = await withSoil();
  const listed = ["o/soil#v1.0.0", "./own"];
  const project = w.needing(listed, {}, { "own/SKILL.md": "Own" });
  await assert.rejects(project.install({ frozen: true }), /There is no apm.lock.yaml/);
  await project.install();
  const cases = [
    [{ "apm.yml": manifest([...listed, "o/other"]) }, /not in the lock/],
    [{ "apm.yml": manifest(["o/soil#v2.0.0", "./own"]) }, /another ref/],
    [{ "apm.yml": manifest(listed, { mcp: [server("new")] }) }, /MCP server "new"/],
    [{ "apm.yml": manifest(listed), "own/SKILL.md": "Changed" }, /not as the lock records/],
  ];
  for (const [files, message] of cases) {
    project.write(files);
    await assert.rejects(project.install({ frozen: true }), message);
  }
});

Deno.test("the lock holds branches still, and an update moves only what is named", async () => {
  const w = world();
  const release = (text) =>
    Promise.all(["a", "b"].map((name) => w.publish(`o/${name}`, simple(name, [], text))));
  await release("First");
  const project = w.needing(["o/a", "o/b#main"]);
  await project.install();
  await release("Second");
  project.remove("apm_modules");
  assert.deepEqual((await project.install()).changes, []);
  assert.deepEqual((await project.outdated()).map(({ status }) => status), [
    "outdated",
    "outdated",
  ]);
  assert.deepEqual((await project.update({ confirm: () => false })).changes, []);
  const { changes } = await project.update({ packages: ["a"] });
  assert.deepEqual(changes.map(({ path }) => path), [".claude/rules/a.md", "apm.lock.yaml"]);
});

Deno.test("a repository is fetched once, shared between projects, and not asked about when nothing changed", async () => {
  const w = world();
  const skills = (text) =>
    Object.fromEntries(["a", "b", "c"].map((name) => [`skills/${name}/SKILL.md`, text]));
  await w.publish("o/mono", skills("Old"), "v1.0.0");
  await w.publish("o/mono", skills("New"), "v2.0.0");
  const taken = w.traceGit();
  const count = (pattern) => taken().filter((line) => pattern.test(line)).length;
  const listed = ["o/mono/skills/a#v1.0.0", "o/mono/skills/b#v2.0.0", "o/mono/skills/c#v2.0.0"];
  const first = w.needing(listed);
  await first.install();
  assert.equal(count(/^fetch/), 1);

  const stamps = () =>
    walkFiles(first.root).map((path) => fs.statSync(join(first.root, path)).ctimeMs);
  const before = stamps();
  await first.install();
  assert.deepEqual([taken(), stamps()], [[], before]);
  first.remove("apm_modules/.napm-state.json");
  await first.install();
  assert.deepEqual(taken(), []);

  await w.needing(listed, {}, { "apm.lock.yaml": first.read("apm.lock.yaml") }).install();
  assert.equal(count(/^(fetch|ls-remote)/), 0);
  await first.install({ refresh: true });
  assert.equal(count(/^fetch/), 1);
});

Deno.test("a damaged cache is fetched again, and APM_NO_CACHE leaves none", async () => {
  const w = await withSoil();
  await w.needing(["o/soil"]).install();
  for (const path of walkFiles(w.env.HOME).filter((file) => file.endsWith(".pack"))) {
    fs.rmSync(join(w.env.HOME, path));
    fs.writeFileSync(join(w.env.HOME, path), "damaged");
  }
  assert.equal((await w.needing(["o/soil"]).install()).packages[0].commit, w.commits["2.0.0"]);

  const env = { ...w.env, HOME: join(w.base, "other"), APM_NO_CACHE: "1" };
  await w.needing(["o/soil"]).install({ env });
  assert.ok(!fs.existsSync(env.HOME));
});

Deno.test("line-ending settings do not change a package", async () => {
  const w = await withSoil();
  const [plain, converting] = [w.needing(["o/soil"]), w.needing(["o/soil"])];
  await plain.install();
  fs.appendFileSync(w.env.GIT_CONFIG_GLOBAL, "[core]\n\tautocrlf = true\n");
  await converting.install({ refresh: true });
  assert.deepEqual(converting.tree(), plain.tree());
});

Deno.test("each host's shorthand is installed, and an alias parts equal paths", async () => {
  const w = world({ GITHUB_HOST: "ghe.example.com" });
  await w.publish("gitlab.com/group/sub/one", simple("one"));
  await w.publish("bitbucket.org/team/two", simple("two"));
  await w.publish("ghe.example.com/team/two", simple("three"));
  await w.publish("dev.azure.com/org/My Project/_git/four", {
    "rules/four.instructions.md": instruction("Four"),
  });
  const project = w.needing(["gitlab.com/group/sub/one", "bitbucket.org/team/two", "team/two"]);
  await assert.rejects(project.install(), /both be installed in apm_modules\/team\/two/);
  project.write({
    "apm.yml": manifest(["gitlab.com/group/sub/one", "bitbucket.org/team/two", {
      git: "team/two",
      alias: "other",
    }]),
  });
  await project.install({
    packages: ["dev.azure.com/org/My%20Project/_git/four/rules/four.instructions.md"],
  });
  assert.deepEqual((await project.listPackages()).map(({ folder }) => folder.slice(12)), [
    "group/sub/one",
    "org/My Project/four-four",
    "team/two",
    "other",
  ]);
});

Deno.test("local packages nest, follow their sources, and bring no link from outside", async () => {
  const w = world();
  const project = w.needing(["./packs/a", "./solo.prompt.md"], {}, {
    "packs/a/apm.yml": manifest(["../b"]),
    "packs/b/SKILL.md": "First",
    "packs/b/secret": { link: "../../apm.yml" },
    "solo.prompt.md": "Go.",
  });
  await project.install();
  const { local_path, anchored_local_path, declaring_parent } = project.locked().dependencies.at(
    -1,
  );
  assert.deepEqual([local_path, anchored_local_path, declaring_parent], [
    "../b",
    "packs/b",
    "./packs/a",
  ]);
  assert.ok(project.has(".claude/commands/solo.md") && !project.has(".claude/skills/b/secret"));
  project.write({ "packs/b/more.md": "Added" });
  await project.install();
  assert.equal(project.read(".claude/skills/b/more.md"), "Added");
});

Deno.test("a package of hooks alone is restored from the lock", async () => {
  const w = world();
  await w.publish("o/gate", { "hooks/gate.json": hook("echo closed") });
  const project = w.needing(["o/gate"]);
  await project.install();
  const before = project.tree();
  project.remove("apm_modules");
  await project.install({ frozen: true });
  assert.deepEqual(project.tree(), before);
  assert.equal(project.locked().dependencies[0].package_type, "hook_package");
});

Deno.test("`lock` touches no other file, and keeps fields that it does not know", async () => {
  const w = await withSoil();
  const project = w.needing(["o/soil"]);
  await project.lock();
  assert.deepEqual(fs.readdirSync(project.root).sort(), ["apm.lock.yaml", "apm.yml"]);
  project.write({
    "apm.lock.yaml": `${
      project.read("apm.lock.yaml").replace("  name:", "  x-note: mine\n  name:")
    }future: 1\n`,
  });
  await project.install();
  assert.deepEqual([project.locked().dependencies[0]["x-note"], project.locked().future], [
    "mine",
    1,
  ]);
});

Deno.test("for one folder of a repository, the large files of the rest are not fetched", async () => {
  const w = world();
  const [inside, outside] = [randomBytes(200_000), randomBytes(2_000_000)];
  await w.publish("o/big", {
    "skills/a/SKILL.md": "A",
    "skills/a/large.bin": inside,
    "film.bin": outside,
  });
  await git(w.folderOf("o/big"), "config", "uploadpack.allowFilter", "true");
  const project = w.needing(["o/big/skills/a"]);
  await project.install();
  assert.ok(inside.equals(fs.readFileSync(join(project.root, ".claude/skills/a/large.bin"))));
  const sizes = walkFiles(w.env.HOME).map((path) => fs.statSync(join(w.env.HOME, path)).size);
  assert.ok(sizes.reduce((sum, size) => sum + size) < outside.length);

  const whole = w.needing(["o/big"]);
  await whole.install();
  assert.ok(outside.equals(fs.readFileSync(join(whole.root, "apm_modules/o/big/film.bin"))));

  const film = await git(w.folderOf("o/big"), "rev-parse", "HEAD:film.bin");
  fs.rmSync(join(w.folderOf("o/big"), ".git/objects", film.slice(0, 2), film.slice(2)));
  assert.deepEqual((await project.install({ refresh: true })).changes, []);
});
