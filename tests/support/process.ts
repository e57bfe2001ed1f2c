import assert from "node:assert/strict";
import { join } from "node:path";
import { CLIS } from "../../tools/clis.ts";
import { ROOT } from "./files.ts";

/** Starts a program. `env` is laid over ours, and `undefined` there removes a variable. */
export function start(program, args, { cwd, env = {}, stdin = "null" } = {}) {
  const merged = { ...Deno.env.toObject(), INIT_CWD: undefined, NO_COLOR: "1", ...env };
  return new Deno.Command(program, {
    args,
    cwd,
    clearEnv: true,
    env: Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== undefined)),
    stdin,
    stdout: "piped",
    stderr: "piped",
  }).spawn();
}

/** Runs a program to its end: `{ code, stdout, stderr }`. */
export async function run(program, args, { input, ...options } = {}) {
  const child = start(program, args, { ...options, stdin: input === undefined ? "null" : "piped" });
  const fed = input === undefined || new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const [{ code, stdout, stderr }] = await Promise.all([child.output(), fed]);
  const decode = (bytes) => new TextDecoder().decode(bytes);
  return { code, stdout: decode(stdout), stderr: decode(stderr) };
}

/** Runs a program that has to succeed, and returns its standard output. */
export async function mustRun(program, args, options) {
  const { code, stdout, stderr } = await run(program, args, options);
  assert.equal(code, 0, `${program} ${args.join(" ")}\n${stdout}\n${stderr}`);
  return stdout;
}

/** Deno's arguments for one of our CLIs, by task name, with the flags that it ships with. */
export function cliArguments(task, args = []) {
  const { entry, flags } = CLIS.find((cli) => cli.task === task);
  const config = `--config=${join(ROOT, "deno.json")}`;
  return ["run", "--quiet", config, ...flags, join(ROOT, entry), ...args];
}

let denoDir;

/** Deno's cache folder. A child with another `HOME` needs it, or it downloads everything again. */
export function denoCacheEnv() {
  const info = () => new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).outputSync();
  denoDir ??= JSON.parse(new TextDecoder().decode(info().stdout)).denoDir;
  return { DENO_DIR: denoDir };
}

/** Runs one of our CLIs, by task name. */
export function runTask(task, args, options = {}) {
  const env = { ...denoCacheEnv(), ...options.env };
  return run(Deno.execPath(), cliArguments(task, args), { ...options, env });
}
