// What git's index, its other work trees and its settings mean for the commands.
import assert from "node:assert/strict";
import { tempDir } from "../support/files.ts";
import { assertRefused, committedRepo, messagesOf, newRepo, Repo, setUpRepo } from "./support.ts";

Deno.test("init stops at a file that a sparse checkout leaves out", async () => {
  const repo = await committedRepo({
    "CLAUDE.md": "Claude.\n",
    ".github/copilot-instructions.md": "Copilot.\n",
  });
  await repo.git("sparse-checkout", "set", "--cone", "src");
  await assertRefused(repo, repo.init, /^\.github\/copilot-instructions\.md: .*sparse checkout/);
  await repo.git("sparse-checkout", "add", ".github");
  await repo.init();
  assert.match(repo.read("AGENTS.md"), /Claude\.[^]*Copilot\./);
});

Deno.test("a record that a sparse checkout leaves out is not taken for none", async () => {
  const repo = await (await setUpRepo({ "CLAUDE.md": "Claude.\n" })).clone("--sparse");
  for (const command of [repo.init, repo.sync, repo.check, repo.undo]) {
    await assertRefused(repo, command, /^\.agent\/re-agent\.json: .*sparse checkout/);
  }
  await repo.git("sparse-checkout", "add", ".agent", "scripts");
  await repo.sync();
  assert.equal((await repo.check()).ok, true);
});

Deno.test("local text that git passes over is not shared", async () => {
  const repo = await committedRepo({ "CLAUDE.md": "Shared.\n" });
  await repo.git("update-index", "--skip-worktree", "CLAUDE.md");
  repo.write({ "CLAUDE.md": "Private.\n" });
  await assertRefused(repo, repo.init, /^CLAUDE\.md: Git has been told/);
});

Deno.test("init does not settle a merge conflict by untracking the file", async () => {
  const repo = await committedRepo({ "CLAUDE.md": "Base.\n" });
  for (const branch of ["theirs", "ours"]) {
    await repo.git("checkout", "--quiet", "-b", branch, "main");
    repo.write({ "CLAUDE.md": `${branch}\n` });
    await repo.commit();
  }
  await repo.run("git", ["merge", "theirs"]);
  await assertRefused(repo, repo.init, /^CLAUDE\.md: It has a merge conflict/);
});

Deno.test("the index is put back when git fails after a part of its work", async () => {
  const repo = await committedRepo({ "CLAUDE.md": "Claude.\n", ".cursorrules": "Cursor.\n" });
  // Git refuses to stage the new links, which lie outside the checkout.
  await repo.git("sparse-checkout", "set", "--cone", "src");
  await assertRefused(repo, () => repo.init({ commitLinks: true }), /^Git failed/);
});

Deno.test("what undo gives back reaches the commit, though another work tree is linked", async () => {
  const files = {
    "CLAUDE.md": "Claude.\n",
    ".claude/commands/fix.md": "Fix.\n",
    ".claude/commands/git/push.md": "Push.\n",
    ".planning/codebase/map.md": "Map.\n",
  };
  const repo = await setUpRepo({ ...files, "AGENTS.md": "Claude.\n" });
  const other = new Repo(tempDir());
  await repo.git("worktree", "add", "--quiet", "-b", "other", other.root);
  assert.equal(other.at("CLAUDE.md"), "AGENTS.md");
  await repo.undo();
  await repo.commit();
  const clone = await repo.clone();
  for (const [path, text] of Object.entries(files)) assert.equal(clone.read(path), text);
  assert.equal(await other.dirt(), "");
});

Deno.test("undo removes the committed links of a tool that was dropped", async () => {
  const repo = await setUpRepo({}, { commitLinks: true });
  await repo.sync({ tools: ["claude"] });
  await repo.undo();
  await repo.commit();
  assert.deepEqual(Object.keys(repo.tree()), ["AGENTS.md"]);
});

Deno.test("ignored text is pointed out when it is taken in later, too", async () => {
  const repo = await setUpRepo({ ".gitignore": ".planning/\n/.claude/commands/mine.md\n" });
  repo.write({ ".planning/codebase/map.md": "Map.\n", ".claude/commands/mine.md": "Mine.\n" });
  assert.match(messagesOf(await repo.sync()), /^\.planning\/codebase: Git ignored it/);
  repo.write({ "CLAUDE.md": "Saved over the link.\n" });
  assert.match(messagesOf(await repo.init()), /^\.claude\/commands\/mine\.md: Git ignored it.*$/);
});

Deno.test("the repository is the one that git would choose", async () => {
  const repo = await newRepo({ "AGENTS.md": "Rule.\n", "sub/.git/config": "" });
  const { root } = await repo.status();
  assert.equal((await new Repo(repo.path("sub")).status()).root, root);
  await repo.git("config", "core.worktree", repo.path("sub"));
  assert.equal((await repo.status()).root, `${root}/sub`);
  await repo.git("config", "--unset", "core.worktree");
  await repo.git("config", "core.bare", "true");
  await assert.rejects(repo.status, /not in the work tree/);
});
