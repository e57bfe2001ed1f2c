import assert from "node:assert/strict";
import { join } from "node:path";
import { readTree, tempDir } from "../support/files.ts";
import { toolingModules } from "../support/tooling.ts";
import { committedRepo, messagesOf, newRepo, Repo, SCRIPT, setUpRepo } from "./support.ts";

const MANIFEST = '{\n  "name": "app",\n  "private": true\n}\n';
const HUSKY_MANIFEST = JSON.stringify({
  scripts: { prepare: "husky" },
  devDependencies: { husky: "9.1.7" },
});

async function tool(repo, name, ...args) {
  const result = await repo.run(join(await toolingModules(), ".bin", name), args);
  assert.equal(result.code, 0, result.stdout + result.stderr);
}

async function npmInstall(repo) {
  const flags = ["--no-audit", "--no-fund", "--no-package-lock", "--prefer-offline"];
  const result = await repo.run("npm", ["install", "--ignore-scripts=false", ...flags]);
  assert.equal(result.code, 0, result.stdout + result.stderr);
}

/** A teammate's day: a checkout, a pull, a pull with rebase and a new work tree. */
async function assertHooksFollowGit(origin, mate) {
  const addSkill = async (name) => {
    origin.write({ [`.agent/skills/${name}.md`]: `${name}\n` });
    await origin.commit();
  };
  mate.remove("CLAUDE.md");
  await mate.git("checkout", "--quiet", "-b", "topic", "--track", "origin/main");
  assert.equal(mate.at("CLAUDE.md"), "AGENTS.md");

  await addSkill("merged");
  await mate.git("pull", "--quiet", "--ff-only");
  assert.equal(mate.read(".claude/commands/merged.md"), "merged\n");

  mate.write({ "mine/AGENTS.md": "Mine.\n" });
  await mate.commit();
  await addSkill("rebased");
  await mate.git("pull", "--quiet", "--rebase");
  assert.equal(mate.read(".claude/commands/rebased.md"), "rebased\n");
  assert.equal(mate.read("mine/CLAUDE.md"), "Mine.\n");

  const worktree = new Repo(tempDir());
  await mate.git("worktree", "add", "--quiet", worktree.root);
  assert.equal(worktree.read("mine/CLAUDE.md"), "Mine.\n");

  await mate.git("checkout", "--quiet", "main");
  assert.deepEqual([mate.at("mine"), mate.at(".claude")], [undefined, undefined]);
  assert.deepEqual([await mate.dirt(), await worktree.dirt()], ["", ""]);

  mate.write({ [SCRIPT]: "exit 3\n" });
  await mate.git("checkout", "--quiet", "topic");
  mate.remove(SCRIPT);
  await mate.git("checkout", "--quiet", "main");
}

Deno.test("lefthook: a teammate clones, installs, checks out and has the links", async () => {
  const origin = await setUpRepo({ "package.json": MANIFEST, ".gitignore": "node_modules\n" });
  assert.match(JSON.parse(origin.read("package.json")).devDependencies.lefthook, /^\^2/);
  const mate = await origin.clone();
  await npmInstall(mate);
  assert.equal(mate.read("CLAUDE.md"), "Root rule.\n");
  assert.deepEqual((await mate.status()).nextSteps, []);
  await assertHooksFollowGit(origin, mate);
});

Deno.test("husky: a teammate clones, installs, checks out and has the links", async () => {
  const own = "echo own >>.git/ran 2>/dev/null || true\nexit 0\n";
  const origin = await setUpRepo({
    "package.json": HUSKY_MANIFEST,
    ".gitignore": "node_modules\n",
    ".husky/post-checkout": own,
  });
  assert.doesNotMatch(origin.read("package.json"), /lefthook/);
  assert.equal(origin.at("lefthook.yml"), undefined);
  const mate = await origin.clone();
  await npmInstall(mate);
  assert.equal(mate.read("CLAUDE.md"), "Root rule.\n");
  await assertHooksFollowGit(origin, mate);
  assert.match(mate.read(".git/ran"), /^own\n/);

  await origin.undo();
  assert.deepEqual(readTree(origin.path(".husky")), { "post-checkout": own });
  assert.equal(origin.read("package.json"), HUSKY_MANIFEST);
});

Deno.test("plain hooks: a teammate runs the script once, with no npm, Deno or Octet", async () => {
  const origin = await setUpRepo();
  assert.deepEqual([origin.at("package.json"), origin.at("lefthook.yml")], [undefined, undefined]);
  const mate = await origin.clone();
  await mate.run("sh", [SCRIPT], { PATH: "/usr/bin:/bin" });
  await assertHooksFollowGit(origin, mate);
});

const OWN_JOB = "echo own >>.git/ran";
const LEFTHOOK_CONFIGS = {
  "lefthook.yml": `# Ours.\npost-checkout:\n  # Why.\n  jobs:\n    - run: ${OWN_JOB} # Here.\n`,
  ".lefthook.yaml": `post-checkout: { commands: { own: { run: "${OWN_JOB}" } } } # Flow.\n`,
  ".config/lefthook.yml":
    `# Shared.\npre-push: &base\n  commands:\n    own:\n      run: ${OWN_JOB}\npost-checkout:\n  <<: *base\npost-merge: *base\n`,
  "lefthook.toml": `# Ours.\n[post-checkout.commands.own]\nrun = "${OWN_JOB}" # Here.\n`,
  ".lefthook.toml": `[post-checkout]\ncommands = { own = { run = "${OWN_JOB}" } } # Inline.\n`,
  "lefthook.json":
    `{\n\t"post-checkout": {\n\t\t"commands": { "own": { "run": "${OWN_JOB}" } }\n\t}\n}\n`,
  "lefthook.jsonc":
    `{\n  // Ours.\n  "post-checkout": { "jobs": [{ "run": "${OWN_JOB}" }] } // Here.\n}\n`,
};

for (const [name, text] of Object.entries(LEFTHOOK_CONFIGS)) {
  Deno.test(`lefthook runs the user's job and ours from ${name}`, async () => {
    const repo = await setUpRepo({ [name]: text });
    assert.deepEqual(Object.keys(repo.tree()).filter((path) => /lefthook/.test(path)), [name]);
    for (const comment of text.match(/(#|\/\/) \w+\./g) ?? []) {
      assert.ok(repo.read(name).includes(comment), comment);
    }
    await tool(repo, "lefthook", "install");
    repo.remove("CLAUDE.md");
    await repo.git("checkout", "--quiet", "-b", "topic");
    assert.deepEqual([repo.at("CLAUDE.md"), repo.read(".git/ran")], ["AGENTS.md", "own\n"]);
    assert.deepEqual((await repo.init()).changes, []);

    await repo.undo();
    assert.doesNotMatch(repo.read(name), /agent/);
    if (!text.includes("&base")) assert.equal(repo.read(name), text);
  });
}

Deno.test("git still works after undo, with lefthook's hooks left installed", async () => {
  const repo = await setUpRepo({ "package.json": MANIFEST });
  await tool(repo, "lefthook", "install");
  assert.match((await repo.undo()).nextSteps.join(), /lefthook uninstall/);
  assert.deepEqual(repo.tree(), { "AGENTS.md": "Root rule.\n", "package.json": MANIFEST });
  await repo.git("checkout", "--quiet", "-b", "topic");
});

Deno.test("undo keeps lefthook once the user has given it other work", async () => {
  const repo = await setUpRepo({ "package.json": MANIFEST });
  const own = "pre-commit:\n  jobs:\n    - run: npm test\n";
  repo.write({ "lefthook.yml": `${repo.read("lefthook.yml")}\n${own}` });
  await repo.undo();
  assert.equal(repo.read("lefthook.yml"), own);
  const { scripts, devDependencies } = JSON.parse(repo.read("package.json"));
  assert.deepEqual([scripts.prepare, Object.keys(devDependencies)], [
    "(lefthook install || echo skipped)",
    ["lefthook"],
  ]);
});

Deno.test("the prepare script keeps the user's step and its failure, and adds none", async () => {
  const repo = await setUpRepo({ "package.json": '{"scripts":{"prepare":"exit $CODE # why"}}' });
  const { prepare } = JSON.parse(repo.read("package.json")).scripts;
  repo.remove(".git", "scripts");
  for (const CODE of ["0", "7"]) {
    assert.equal((await repo.run("sh", ["-c", prepare], { CODE })).code, Number(CODE));
  }
});

Deno.test("lefthook is not brought in where it would switch off the user's hook", async () => {
  const repo = await committedRepo({ "package.json": MANIFEST });
  repo.hook("post-checkout", "#!/bin/sh\nexec echo own >>.git/ran\n");
  assert.equal((await repo.init()).hooks, "git");
  assert.doesNotMatch(repo.read("package.json"), /lefthook/);
  repo.remove("CLAUDE.md");
  await repo.git("checkout", "--quiet", "-b", "topic");
  assert.deepEqual([repo.at("CLAUDE.md"), repo.read(".git/ran")], ["AGENTS.md", "own\n"]);
});

Deno.test("a hook that the repository's own lefthook would switch off is pointed out", async () => {
  const repo = await committedRepo({ "lefthook.yml": "" });
  repo.hook("post-merge", "#!/bin/sh\necho own\n");
  assert.match(messagesOf(await repo.init()), /^\.git\/hooks\/post-merge: Lefthook will rename/);
});

Deno.test("husky in a sub-project is found again in a fresh clone", async () => {
  const repo = await committedRepo({ "web/package.json": "{}" });
  await tool(repo, "husky", "web/.husky");
  await repo.init();
  await repo.commit();
  assert.equal(repo.at("web/.husky/post-merge"), "file");
  assert.equal((await (await repo.clone()).check({ committed: true })).ok, true);
});

Deno.test("a linked hook is not written through, and one that is switched off stays off", async () => {
  const repo = await committedRepo();
  const text = "#!/bin/sh\necho $0 >>.git/ran\n";
  repo.hook("hook.sh", text, "tools");
  repo.write({ ".git/hooks/post-checkout": { link: "../../tools/hook.sh" } });
  repo.write({ ".git/hooks/post-rewrite": text });
  const before = readTree(repo.path(".git/hooks"));
  await repo.init();
  await repo.git("checkout", "--quiet", "-b", "topic");
  await repo.git("commit", "--quiet", "--amend", "--allow-empty", "--no-edit");
  assert.match(repo.read(".git/ran"), /^\S*post-checkout-user\n$/);
  assert.equal(repo.read("tools/hook.sh"), text);
  await repo.undo();
  assert.deepEqual(readTree(repo.path(".git/hooks")), before);
});

Deno.test("the user's hook keeps its input and its exit code", async () => {
  const repo = await committedRepo();
  repo.hook("post-rewrite", "#!/bin/sh\ncat >.git/input\nexit 5\n");
  await repo.init();
  const result = await repo.run("sh", ["-c", "echo old new | .git/hooks/post-rewrite amend"]);
  assert.deepEqual([result.code, repo.read(".git/input")], [5, "old new\n"]);
});

Deno.test("a committed hooks folder takes the hooks", async () => {
  const repo = await committedRepo({ "package.json": MANIFEST });
  await repo.git("config", "core.hooksPath", ".githooks");
  assert.equal((await repo.init()).hooks, "git");
  assert.match(repo.read(".githooks/post-merge"), /setup-agent-symlinks/);
  assert.equal(repo.at(".git/hooks"), undefined);
  await repo.undo();
  assert.equal(repo.at(".githooks"), undefined);
});

Deno.test("husky in a folder of its own choosing takes the hooks there", async () => {
  const repo = await newRepo({ "package.json": '{"scripts":{"prepare":"husky .config/husky"}}' });
  assert.equal((await repo.init()).hooks, "husky");
  await repo.commit();
  await tool(repo, "husky", ".config/husky");
  repo.remove("CLAUDE.md");
  await repo.git("checkout", "--quiet", "-b", "topic");
  assert.deepEqual([repo.at("CLAUDE.md"), repo.at(".husky")], ["AGENTS.md", undefined]);
  assert.deepEqual((await repo.init()).changes, []);
});

for (const [kind, files] of Object.entries({ git: {}, lefthook: { "package.json": MANIFEST } })) {
  Deno.test(`global hooks are never written to, with ${kind} hooks`, async () => {
    const home = new Repo(tempDir());
    home.write({ ".gitconfig": `[core]\nhooksPath = ${home.path("hooks")}\n` });
    home.hook("post-checkout", "#!/bin/sh\n", "hooks");
    const before = home.tree();
    const env = { HOME: home.root, GIT_CONFIG_GLOBAL: home.path(".gitconfig") };
    const repo = await newRepo(files);
    const report = await repo.init({ env });
    assert.equal(report.hooks, kind);
    assert.match(messagesOf(report), /No hook runs the script in this clone/);
    await repo.run("sh", [SCRIPT], env);
    assert.equal(repo.at("CLAUDE.md"), "AGENTS.md");
    await repo.undo({ env });
    assert.deepEqual(home.tree(), before);
  });
}

Deno.test("a submodule is a project of its own", async () => {
  const inner = await committedRepo({ "CLAUDE.md": "Inner.\n" });
  const outer = await setUpRepo();
  await outer.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", inner.root, "lib");
  const lib = new Repo(outer.path("lib"));
  await lib.init();
  await lib.commit();
  lib.remove("CLAUDE.md");
  await outer.init();
  assert.equal(lib.at("CLAUDE.md"), undefined);
  await lib.git("checkout", "--quiet", "-b", "topic");
  assert.equal(lib.read("CLAUDE.md"), "Inner.\n");
  assert.equal(await lib.dirt(), "");
});

Deno.test("init in a linked work tree uses the shared hooks", async () => {
  const main = await committedRepo({ "CLAUDE.md": "Rule.\n" });
  const repo = new Repo(tempDir());
  await main.git("worktree", "add", "--quiet", repo.root);
  await repo.init();
  await repo.commit();
  await main.git("merge", "--quiet", await repo.git("rev-parse", "HEAD"));
  assert.deepEqual([main.at("CLAUDE.md"), await main.dirt()], ["AGENTS.md", ""]);
});

Deno.test("a branch from before init, and the way back", async () => {
  const files = { "CLAUDE.md": "Old.\n", ".planning/codebase/map.md": "Map.\n" };
  const repo = await committedRepo(files);
  await repo.git("branch", "old");
  await repo.init();
  await repo.commit();
  await repo.git("checkout", "--quiet", "old");
  assert.deepEqual([repo.at("CLAUDE.md"), await repo.dirt()], ["file", ""]);
  await repo.git("checkout", "--quiet", "main");
  assert.deepEqual([repo.at("CLAUDE.md"), await repo.dirt()], ["AGENTS.md", ""]);
  assert.equal(repo.read(".planning/codebase/map.md"), "Map.\n");
});

Deno.test("choosing other hooks removes the earlier ones", async () => {
  const repo = await setUpRepo({ "package.json": MANIFEST });
  await repo.init({ hooks: "git" });
  assert.deepEqual([repo.at("lefthook.yml"), repo.at(".git/hooks/post-merge")], [
    undefined,
    "file",
  ]);
  assert.doesNotMatch(repo.read("package.json"), /lefthook/);
  await repo.init({ hooks: "none" });
  assert.deepEqual([repo.read("package.json"), repo.at(".git/hooks/post-merge")], [
    MANIFEST,
    undefined,
  ]);
  assert.equal((await repo.init()).hooks, "none");
});
