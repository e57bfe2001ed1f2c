import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as kit from "@octet/kit";
import pluck from "@octet/kit/pluck/server";
import { ROOT, tempDir } from "../support/files.ts";
import { commitAll, GIT_ENV } from "../support/git.ts";
import { runTask } from "../support/process.ts";

const readme = readFileSync(join(ROOT, "README.md"), "utf8");
const lines = Object.fromEntries(
  [...readme.matchAll(/^\| \[(\w+)\].*\| `(.+)` *\|$/gm)].map(([, name, line]) => [name, line]),
);

Deno.test("the README's command builds the manual, with no warning", async () => {
  const out = tempDir();
  const args = ["build", "manual", "--strict", "--out", out];
  const { code, stderr } = await runTask("docs", args, { cwd: ROOT });
  assert.deepEqual([code, stderr], [0, ""]);
  assert.ok(existsSync(join(out, "benchmarks/index.html")));
});

Deno.test("the README's lines of code work", () => {
  const logged = [];
  const scope = { ...kit, pluck, console: { log: (value) => logged.push(value) } };
  const evaluate = (code) => new Function(`{ ${Object.keys(scope)} }`, code)(scope);
  evaluate(lines.signals);
  assert.deepEqual(logged, [0, 1]);
  assert.equal(evaluate(`${lines.pluck} return query.localName;`), "input");
  assert.equal(evaluate(`return ${lines.links}`), '<p>Mind the <a href="/runway">runway</a>.</p>');
});

Deno.test("the README's commands work", async () => {
  const copy = tempDir();
  cpSync(join(ROOT, "examples"), join(copy, "examples"), { recursive: true });
  await commitAll(copy);
  for (const name of ["derive", "swift_ast", "apm", "agent", "docs"]) {
    const [, folder = "", words] = /^(?:cd (\S+) && )?deno task (.+)$/.exec(lines[name]);
    const [task, ...args] = words.split(" ");
    // derive's example maps the package to the clone around it.
    const cwd = join(name === "derive" ? ROOT : copy, folder);
    const { code, stdout, stderr } = await runTask(task, args, { cwd, env: GIT_ENV });
    assert.ok(code === 0 && stdout !== "", `${lines[name]}\n${stderr}`);
  }
});
