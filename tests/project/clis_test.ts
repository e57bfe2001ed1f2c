import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import config from "../../deno.json" with { type: "json" };
import { CLIS } from "../../tools/clis.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { cliArguments, mustRun, runTask } from "../support/process.ts";
import { doCliJobs, prepareJobs } from "./jobs.ts";

/** Checks the help of a command and, in turn, of each command that it lists. */
async function checkHelp(task, bin, words = []) {
  const { code, stdout, stderr } = await runTask(task, [...words, "--help"]);
  assert.deepEqual([code, stderr], [0, ""]);
  const name = [bin, ...words].join(" ");
  assert.match(stdout, new RegExp(`\nUsage\n  ${name} [^]*\nExamples\n`), name);
  const listed = /\nCommands\n([^]*?)\n\n/.exec(stdout)?.[1].match(/(?<=^ {2})\S+/gm) ?? [];
  for (const word of listed) await checkHelp(task, bin, [...words, word]);
}

for (const { task, bin } of CLIS) {
  Deno.test(`${bin} has help with examples, a version, and exit code 2 for misuse`, async () => {
    await checkHelp(task, bin);
    const version = await runTask(task, ["--version"]);
    assert.deepEqual(version, { code: 0, stdout: `${config.version}\n`, stderr: "" });
    assert.deepEqual(await runTask(task, ["--hepl"]), {
      code: 2,
      stdout: "",
      stderr: 'error: Unknown option --hepl.\n  Did you mean "--help"?\n',
    });
  });
}

Deno.test("each CLI does its job from outside the checkout, with the network denied", async () => {
  await mustRun(Deno.execPath(), ["cache", ...CLIS.map((cli) => cli.entry)], { cwd: ROOT });
  const root = join(tempDir(), "déjà vu");
  mkdirSync(root);
  const env = await prepareJobs(root);
  await doCliJobs(root, (bin, args, cwd) => {
    const [run, ...rest] = cliArguments(CLIS.find((cli) => cli.bin === bin).task, args);
    return mustRun(Deno.execPath(), [run, "--cached-only", "--deny-net", ...rest], { cwd, env });
  });
});

Deno.test("a task takes its paths from the folder that it was started in", async () => {
  const args = ["task", "--quiet", "swift-ast", "--check", "App"];
  await mustRun(Deno.execPath(), args, { cwd: join(ROOT, "examples/swift_ast") });
});
