import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openProject } from "../../derive/transform.ts";
import { ROOT, tempDir } from "../support/files.ts";
import { built, SMALL } from "./support.ts";

// A sample's first line may name its file. A line such as `a === b; // true` is an assertion.
const page = readFileSync(join(ROOT, "manual/derive.md"), "utf8");
const samples = [...page.matchAll(/^```ts ignore\n(?:\/\/ (\S+\.ts)\n)?([^]*?)^```/gm)]
  .map(([, name, code], i) => [name ?? `sample_${i}.ts`, code]);
const SHOWN_RESULT = /^(?!const |import )(\S.*); \/\/ (true|false|-?\d+|["'[{].*)$/gm;

Deno.test("the manual's samples pass check, and give the results that they show", async () => {
  const config = { ...SMALL, "package.json": '{ "derive": { "macros": ["macros.ts"] } }' };
  const root = tempDir({ ...config, ...Object.fromEntries(samples) });
  const { errors, warnings } = (await openProject({ root })).check();
  assert.deepEqual([...errors, ...warnings], []);

  const recording = samples.map(([name, code]) => [
    name,
    `export const shown: unknown[][] = [];\n${code.replace(SHOWN_RESULT, "shown.push([$1, $2]);")}`,
  ]);
  const load = await built({ ...config, ...Object.fromEntries(recording) });
  for (const [name] of samples.filter(([name]) => name !== "macros.ts")) {
    const { shown } = await load(name.replace(/ts$/, "js"));
    assert.ok(shown.length > 0, name);
    for (const [actual, expected] of shown) assert.deepEqual(actual, expected);
  }
});
