import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildProject, openProject } from "../../derive/transform.ts";
import { readTree, ROOT, tempDir } from "../support/files.ts";
import { run, runTask } from "../support/process.ts";

export const REGISTER = pathToFileURL(join(ROOT, "derive/register.ts")).href;

/** The files of a folder in fixtures/. */
export const fixture = (name) => readTree(join(import.meta.dirname, "fixtures", name));

/** A deno.json that maps the package to this clone. */
export const denoJson = (more = {}) =>
  JSON.stringify({
    ...more,
    imports: { "@octet/kit/derive": join(ROOT, "derive/mod.ts"), ...more.imports },
  });

/** A tsconfig.json with few libraries, which makes a project quick to open. */
export const SMALL = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { lib: ["es2023"], module: "preserve", moduleDetection: "force" },
  }),
};

/** Opens a project that holds `files`. */
export const projectOf = (files, options = {}) =>
  openProject({ root: tempDir({ ...SMALL, ...files }), ...options });

/** Builds a project, and gives a function that imports its modules. */
export async function built(files, options = {}) {
  const root = tempDir({ ...SMALL, ...files });
  const { outDir } = await buildProject({ root, ...options });
  return (name) => import(pathToFileURL(join(outDir, name)).href);
}

/** An environment whose hook cache is a new folder. */
export const freshCache = () => ({ OCTET_DERIVE_CACHE: tempDir() });

/** Runs a file under Deno with the hook. */
export const runWithHook = (cwd, file, env = freshCache()) =>
  run(Deno.execPath(), ["run", "-A", "--quiet", `--preload=${REGISTER}`, file], { cwd, env });

/** Runs `octet-derive`. */
export const cli = (cwd, args, env = freshCache()) => runTask("derive", args, { cwd, env });

/** The standard output of a run that has to have succeeded. */
export function output({ code, stdout, stderr }) {
  assert.equal(code, 0, stdout + stderr);
  return stdout.trim();
}
