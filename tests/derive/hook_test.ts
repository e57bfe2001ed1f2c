import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tempDir, writeTree } from "../support/files.ts";
import { nodeProject } from "../support/package.ts";
import { run } from "../support/process.ts";
import { nodeBinary } from "../support/tooling.ts";
import { denoJson, freshCache, output, REGISTER, runWithHook, SMALL } from "./support.ts";

const THROWING = `interface P { x: number }
@derive(Eq)
interface Q { p: P }
const q: Q = { p: { x: 1 } };
if (q === q.clone()) throw new Error(q.show());
`;

Deno.test("a warm start needs no compiler, and a type changed elsewhere refreshes it", async () => {
  const cwd = tempDir({
    ...SMALL,
    "inner.ts": "export interface Inner { a: number }",
    "outer.ts":
      `import type { Inner } from "./inner.ts"; export interface Outer { inner: Inner; g: Global }`,
    "global.d.ts": "interface Global { b: number }",
    "unrelated.ts": "export {};",
    "main.ts": `import type { Outer } from "./outer.ts"; console.log(Outer.default().toJson());`,
  });
  const env = freshCache();
  // With no permission to run a program, the hook cannot start the compiler.
  const warm = () =>
    run(Deno.execPath(), ["run", "-A", "--deny-run", `--preload=${REGISTER}`, "main.ts"], {
      cwd,
      env,
    });
  const cold = async () => output(await runWithHook(cwd, "main.ts", env));
  assert.equal(await cold(), '{"inner":{"a":0},"g":{"b":0}}');
  writeTree(cwd, { "unrelated.ts": "export const changed = 1;" });
  assert.equal(output(await warm()), '{"inner":{"a":0},"g":{"b":0}}');

  writeTree(cwd, { "inner.ts": "export interface Inner { a: string }" });
  assert.notEqual((await warm()).code, 0);
  assert.equal(await cold(), '{"inner":{"a":""},"g":{"b":0}}');
  writeTree(cwd, { "more.d.ts": "interface Global { c: null }" });
  assert.equal(await cold(), '{"inner":{"a":""},"g":{"b":0,"c":null}}');

  const [saved] = readdirSync(env.OCTET_DERIVE_CACHE);
  writeFileSync(join(env.OCTET_DERIVE_CACHE, saved), '{"outputs":');
  assert.equal(await cold(), '{"inner":{"a":""},"g":{"b":0,"c":null}}');
});

Deno.test("the hook runs macros, and notices a change in what they import", async () => {
  const cwd = tempDir({
    ...SMALL,
    "package.json": '{ "derive": { "macros": ["macros.ts"] } }',
    "word.ts": 'export const word = "one";',
    "macros.ts": `import { word } from "./word.ts";
      export const Say = { kind: "derive", name: "Say", expand: () => \`console.log("\${word}");\` };`,
    "main.ts": "@derive(Say) interface P { x: number }",
  });
  const env = freshCache();
  assert.equal(output(await runWithHook(cwd, "main.ts", env)), "one");
  writeTree(cwd, { "word.ts": 'export const word = "two";' });
  assert.equal(output(await runWithHook(cwd, "main.ts", env)), "two");
});

Deno.test("the hook's own modules import no package", async () => {
  const { modules } = JSON.parse(output(await run(Deno.execPath(), ["info", "--json", REGISTER])));
  assert.deepEqual(modules.filter(({ kind }) => kind === "npm"), []);
});

Deno.test("stack traces lead to the original line and column, on Deno and Node", async () => {
  const cwd = await nodeProject({ ...SMALL, "main.ts": THROWING });
  assert.match((await runWithHook(cwd, "main.ts")).stderr, /main\.ts:5:28/);
  for (const major of [20, 22]) {
    const args = ["--import", "@octet/kit/derive/register", "main.ts"];
    const { stderr } = await run(await nodeBinary(major), args, { cwd, env: freshCache() });
    assert.match(stderr, /main\.ts:5:28/);
  }
});

Deno.test("on Node, imports follow TypeScript's rules, and dependencies keep their meaning", async () => {
  const cwd = await nodeProject({
    "tsconfig.json": JSON.stringify({
      compilerOptions: { module: "preserve", lib: ["es2023"], paths: { "~/*": ["./src/*"] } },
      derive: { exclude: ["src/legacy.ts"] },
    }),
    "src/a.ts": "export enum A { One = 1 }",
    "src/b/index.ts": "export const b = { x: 1 } === { x: 1 };",
    "src/legacy.ts": "export const legacy = { x: 1 } === { x: 1 };",
    "src/common.cts": "export const common: boolean = { x: 1 } === { x: 1 };",
    "node_modules/dep/index.d.ts":
      "export interface Dep { x: number } export function make(): Dep;",
    "node_modules/dep/index.js": "exports.make = () => ({ x: 1 });",
    "main.ts":
      `import { A } from "./src/a.js"; import { b } from "./src/b"; import { legacy } from "~/legacy";
      import { make } from "dep"; import { common } from "./src/common.cjs";
      console.log(A.One, b, legacy, make() === make(), common);`,
  });
  for (const major of [20, 26]) {
    const env = { ...freshCache(), NODE_OPTIONS: "--import @octet/kit/derive/register" };
    assert.equal(
      output(await run(await nodeBinary(major), ["main.ts"], { cwd, env })),
      "1 true false false true",
    );
  }
});

Deno.test("under Deno: the import map, npm types, Deno's globals and a computed import()", async () => {
  const cwd = tempDir({
    "deno.json": denoJson({ imports: { "@/": "./src/", valibot: "npm:valibot@^1.6.0" } }),
    "src/point.ts": "export interface Point { x: number }",
    "src/late.ts": "export default { x: 1 } === { x: 1 };",
    "main.ts": `import * as v from "valibot"; import type { Point } from "@/point.ts";
      const schema = v.object({ x: v.number() });
      const parsed = v.parse(schema, { x: 0 });
      const late = await import("./src/" + "late.ts");
      console.log(parsed === Point.default(), schema === v.object({ x: v.number() }), { pid: Deno.pid * 0 }.toJson(), late.default);`,
  });
  assert.equal(output(await runWithHook(cwd, "main.ts")), 'true false {"pid":0} true');
});

Deno.test("the project's own TypeScript, whatever it is, does not replace ours", async () => {
  const cwd = tempDir({
    "deno.json": denoJson({ imports: { typescript: "./other.js" } }),
    "other.js": "export default {};",
    "main.ts": "console.log({ x: 1 } === { x: 1 });",
  });
  assert.equal(output(await runWithHook(cwd, "main.ts")), "true");
});

Deno.test("deno test runs test files through the hook", async () => {
  const test = `Deno.test("t", () => { if ({ x: 1 } !== { x: 1 }) throw new Error("native"); });`;
  const cwd = tempDir({ ...SMALL, "a_test.ts": test, "b_test.ts": test });
  const args = ["test", "-A", "--no-check", `--preload=${REGISTER}`];
  assert.match(output(await run(Deno.execPath(), args, { cwd, env: freshCache() })), /2 passed/);
});

Deno.test("the hook stops at what cannot be derived, with its place and no stack", async () => {
  const cwd = tempDir({ ...SMALL, "main.ts": `console.log("ran");\n({ f: () => 1 }).toJson();` });
  const { code, stdout, stderr } = await runWithHook(cwd, "main.ts");
  assert.deepEqual([code, stdout], [1, ""]);
  assert.match(stderr, /main\.ts:2:1: Cannot derive Json for .*value\.f is a function/);
  assert.doesNotMatch(stderr, /hooks\.ts/);
});
