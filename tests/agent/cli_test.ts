import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { readTree, ROOT, tempDir } from "../support/files.ts";
import { runTask } from "../support/process.ts";
import { committedRepo, ENV, messagesOf, newRepo, Repo, SCRIPT, setUpRepo } from "./support.ts";

Deno.test("the example goes through init, status, check, sync and undo, with no terminal", async () => {
  const repo = await committedRepo(readTree(join(ROOT, "examples/agent")));
  const planned = await repo.cli("init", "--dry-run");
  assert.match(planned.stderr, /^Dry run: \d+ changes planned, none made\.\n$/);
  assert.equal(await repo.dirt(), "");

  const task = ["task", "--quiet", "--config", join(ROOT, "deno.json"), "agent", "init"];
  const init = await repo.run(Deno.execPath(), task);
  assert.deepEqual([init.code, init.stdout], [0, planned.stdout]);
  assert.match(init.stdout, /^merge +\.github\/copilot-instructions\.md +into AGENTS\.md$/m);
  assert.match(init.stderr, /Have each teammate run "sh scripts\/setup-agent-symlinks\.sh"/);
  assert.match(repo.read("CLAUDE.md"), /whole cents[^]*Write a test/);
  assert.match(repo.read(".claude/commands/review.md"), /^Review the staged/);
  assert.deepEqual(await repo.cli("check"), { code: 0, stdout: "In sync.\n", stderr: "" });

  repo.remove("packages/api/CLAUDE.md");
  const status = await repo.cli("status");
  assert.equal(status.code, 0);
  assert.match(status.stdout, /^missing +packages\/api\/CLAUDE\.md/m);
  const check = await repo.cli("check");
  assert.equal(check.code, 1);
  assert.match(check.stdout, /Out of sync: 1 change needed\.\n$/);
  assert.match(check.stderr, /Run "re-agent sync"/);
  assert.deepEqual(JSON.parse((await repo.cli("sync", "--json")).stdout).changes, [{
    action: "link",
    path: "packages/api/CLAUDE.md",
    detail: "to packages/api/AGENTS.md",
    committed: false,
  }]);

  const undo = await repo.cli("undo");
  assert.match(undo.stdout, /^remove +\.git\/hooks\/post-checkout$/m);
  assert.deepEqual(undo.stdout.match(/^\w+ +CLAUDE\.md.*/gm).length, 1);
  assert.deepEqual([repo.at("CLAUDE.md"), repo.at(SCRIPT)], ["file", undefined]);
});

Deno.test("mistakes get one message and the right exit code", async () => {
  const repo = await newRepo();
  assert.deepEqual(await repo.cli("init", "--tools", "claude,gemni"), {
    code: 2,
    stdout: "",
    stderr: 'error: Unknown tool "gemni".\n  Did you mean "gemini"?\n',
  });
  const outside = await new Repo(tempDir()).cli("init");
  assert.equal(outside.code, 1);
  assert.match(outside.stderr, /^error: .*not in the work tree of a git repository\.\n {2}.*\n$/);
});

Deno.test("a file name cannot drive the terminal, and a long list is cut short", async () => {
  const many = Array.from({ length: 40 }, (_, index) => [`p${index}/AGENTS.md`, "P.\n"]);
  const repo = await newRepo({ "a\x1b[2J\n/AGENTS.md": "A.\n", ...Object.fromEntries(many) });
  const { stdout } = await repo.cli("init", "--tools", "claude");
  assert.ok(stdout.includes("a\\u001b[2J\\n/CLAUDE.md"));
  assert.match(stdout, /^link +… and 18 more$/m);
});

Deno.test("in CI, a fresh clone is judged by what is committed", async () => {
  const origin = await setUpRepo({ "package.json": "{}" });
  const repo = await origin.clone();
  const inCi = { cwd: repo.root, env: { ...ENV, CI: "true" } };
  assert.equal((await repo.check()).ok, false);
  assert.equal((await repo.check({ committed: true })).ok, true);
  assert.equal((await runTask("agent", ["check"], inCi)).code, 0);

  for (
    const [path, text] of Object.entries({
      "CLAUDE.md": "Somebody committed this.\n",
      "lefthook.yml": "pre-commit: {}\n",
      ".gitignore": "",
      [SCRIPT]: `${repo.read(SCRIPT)}# Edited.\n`,
    })
  ) {
    repo.write({ [path]: text });
    await repo.git("add", "--force", path);
    const { ok, changes, problems } = await repo.check(inCi);
    assert.equal(ok, false);
    assert.ok([...changes, ...problems].some((drift) => (drift.path ?? drift.file) === path), path);
    await repo.git("reset", "--quiet", "--hard");
  }
});

Deno.test("sync without init links this clone, and changes nothing committed", async () => {
  const repo = await committedRepo({ "AGENTS.md": "Rule.\n", "package.json": "{}" });
  await repo.sync();
  assert.deepEqual([repo.at("CLAUDE.md"), await repo.dirt()], ["AGENTS.md", ""]);
  assert.equal((await repo.check()).ok, true);
  await repo.undo();
  assert.deepEqual(repo.tree(), { "AGENTS.md": "Rule.\n", "package.json": "{}" });
});

Deno.test("any AGENTS.md that is not UTF-8 is pointed out", async () => {
  const repo = await newRepo({
    "AGENTS.md": Buffer.from("Café\n", "latin1"),
    "pkg/AGENTS.md": Buffer.from("\ufeffRule\n", "utf16le"),
  });
  for (const command of [repo.init, repo.check]) {
    assert.match(messagesOf(await command()), /^AGENTS\.md: .*UTF-8.*\npkg\/AGENTS\.md: .*UTF-16/);
  }
});

Deno.test("undo tells what stays behind, and leaves the user's lefthook running", async () => {
  const repo = await newRepo({ "package.json": "{}", "lefthook.yml": "colors: false\n" });
  await repo.init();
  repo.write({ ".agent/skills/new.md": "New.\n" });
  assert.deepEqual((await repo.undo()).nextSteps, [
    "Install the packages again, to update the lock file.",
    "Move what you need out of .agent/skills, which is no longer linked.",
  ]);
});
