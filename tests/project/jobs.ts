import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir, writeTree } from "../support/files.ts";
import { commitAll, GIT_ENV } from "../support/git.ts";
import { denoCacheEnv } from "../support/process.ts";

const INPUTS = {
  "library_jobs.mjs": readFileSync(join(import.meta.dirname, "fixtures/library_jobs.mjs")),
  "App.swift": 'func open() { Metrics.shared.track("ouvert ©") }\n',
  "shapes/main.ts": `interface Point { x: number }
const a: Point = { x: 1 };
console.log(a.show(), a === a.clone());
`,
  "site/index.md": "# Home\n\nSee [the term](terms/runway.md).\n",
  "site/terms/runway.md": "---\nprimaryKeyword: runway\n---\n# Runway\n\n```js\nlet a = 1;\n```\n",
  "style/apm.yml": "name: style\nversion: 1.0.0\n",
  "style/.apm/instructions/style.instructions.md": "---\napplyTo: '**'\n---\nIndent by two.\n",
  "consumer/apm.yml": "name: app\nversion: 1.0.0\ndependencies:\n  apm:\n    - acme/style\n",
  "repository/CLAUDE.md": "Run the tests first.\n",
};

/** Writes the inputs of one job per module below `root`, and returns the environment for them. */
export async function prepareJobs(root) {
  writeTree(root, INPUTS);
  await commitAll(join(root, "style"));
  await commitAll(join(root, "repository"));
  const home = tempDir({
    gitconfig: `[url "file://${root}/"]\n\tinsteadOf = https://github.com/acme/\n`,
  });
  return {
    ...GIT_ENV,
    ...denoCacheEnv(),
    GIT_CONFIG_GLOBAL: join(home, "gitconfig"),
    GIT_ALLOW_PROTOCOL: "file",
    APM_CACHE_DIR: join(home, "apm"),
    OCTET_DERIVE_CACHE: join(home, "derive"),
    HOME: home,
  };
}

/** Does each CLI's job. `runBin(bin, args, cwd)` has to succeed, and returns standard output. */
export async function doCliJobs(root, runBin) {
  await runBin("napm", ["install"], join(root, "consumer"));
  assert.ok(existsSync(join(root, "consumer/.github/instructions/style.instructions.md")));

  await runBin("re-agent", ["init"], join(root, "repository"));
  assert.match(readFileSync(join(root, "repository/AGENTS.md"), "utf8"), /Run the tests first/);

  assert.match(await runBin("swift-ast", ["--calls", "track", "App.swift"], root), /ouvert ©/);

  await runBin("octet-docs", ["build", "site", "--strict"], root);
  assert.ok(existsSync(join(root, "site/dist/pagefind/pagefind-entry.json")));

  const shapes = join(root, "shapes");
  await runBin("octet-derive", ["check"], shapes);
  assert.equal(await runBin("octet-derive", ["run", "main.ts"], shapes), "Point(x = 1) true\n");
}
