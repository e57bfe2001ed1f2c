import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { sha256 } from "../../internal/hash.ts";
import { walkFiles } from "../../internal/walk.ts";
import { cachedFolder } from "./cached.ts";
import { ROOT, tempDir } from "./files.ts";
import { mustRun } from "./process.ts";
import { npmInstall, toolingModules } from "./tooling.ts";

function sourceHash() {
  const { include } = JSON.parse(fs.readFileSync(join(ROOT, "deno.json"), "utf8")).publish;
  const inputs = [...include, "tools", "package.json"];
  const files = walkFiles(ROOT, { skip: (_, path) => !inputs.includes(path.split("/")[0]) });
  return sha256(...files.flatMap((file) => [file, fs.readFileSync(join(ROOT, file))]));
}

/** The npm tarball of the working tree, and a `node_modules` folder that it was installed into. */
export async function builtPackage() {
  const folder = await cachedFolder("package", sourceHash(), async (folder) => {
    const tarball = join(folder, "kit.tgz");
    await mustRun(Deno.execPath(), ["task", "build:npm", "--out", tarball], { cwd: ROOT });
    fs.writeFileSync(join(folder, "package.json"), "{}");
    await npmInstall(folder, ["install", tarball]);
  });
  return { tarball: join(folder, "kit.tgz"), modules: join(folder, "node_modules") };
}

/**
 * A Node project outside the checkout, holding `files`, the installed `@octet/kit`, and links to
 * the named packages of tests/tooling.
 */
export async function nodeProject(files = {}, tools = []) {
  const project = tempDir({ "package.json": '{ "type": "module" }\n', ...files });
  const link = (modules, name) => {
    const path = join(project, "node_modules", name);
    fs.mkdirSync(dirname(path), { recursive: true });
    if (!fs.existsSync(path)) fs.symlinkSync(join(modules, name), path);
  };
  for (const tool of tools) link(await toolingModules(), tool);
  // A copy, so that the package finds its optional peers in this project.
  const { modules } = await builtPackage();
  fs.cpSync(join(modules, "@octet"), join(project, "node_modules/@octet"), { recursive: true });
  const manifest = JSON.parse(fs.readFileSync(join(modules, "@octet/kit/package.json"), "utf8"));
  for (const name of Object.keys(manifest.dependencies ?? {})) link(modules, name);
  return project;
}
