import * as fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { sha256 } from "../../internal/hash.ts";
import { cachedFolder } from "./cached.ts";
import { ROOT } from "./files.ts";
import { mustRun } from "./process.ts";

// Install scripts stay off: lefthook's would put its hooks into this repository.
const QUIETLY = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"];

/** Runs `npm install` or `npm ci` in a folder. */
export function npmInstall(cwd, args = ["install"], env = {}) {
  return mustRun("npm", [...args, ...QUIETLY], { cwd, env });
}

/** The `node_modules` folder of the real tools in tests/tooling/package.json. */
export async function toolingModules() {
  const source = join(ROOT, "tests/tooling");
  const key = sha256(fs.readFileSync(join(source, "package-lock.json")));
  const folder = await cachedFolder("tooling", key, async (folder) => {
    fs.cpSync(source, folder, { recursive: true });
    await npmInstall(folder, ["ci"]);
  });
  return join(folder, "node_modules");
}

/** Installs `{ name: version }` apart from everything else, and returns their `node_modules`. */
export async function installPackages(name, dependencies) {
  const manifest = JSON.stringify({ private: true, type: "module", dependencies });
  const folder = await cachedFolder(name, manifest, async (folder) => {
    fs.writeFileSync(join(folder, "package.json"), manifest);
    await npmInstall(folder);
  });
  return join(folder, "node_modules");
}

const NODE_VERSIONS = { 20: "20.20.2", 22: "22.24.0", 26: "26.10.0" };

/** The major version of Node's current long-term-support line. */
export const NODE_LTS = 26;

/** The path of a real Node 20, 22 or 26. */
export async function nodeBinary(major) {
  const { platform, arch } = process;
  const name = `node-${platform === "darwin" && arch === "arm64" ? "bin-" : ""}${platform}-${arch}`;
  const modules = await installPackages(`node-${major}`, { [name]: NODE_VERSIONS[major] });
  return join(modules, name, "bin/node");
}
