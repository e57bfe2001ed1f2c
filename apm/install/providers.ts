import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import type { Disk } from "../disk.ts";
import type { Manifest } from "../manifest/manifest.ts";
import { type Files, filesUnder, readFolder } from "../packages/files.ts";
import { findPrimitives } from "../packages/primitives.ts";
import { MODULES, SELF } from "../project.ts";
import type { Watch } from "../resolve/load.ts";
import { isMeantFor, type Resolved } from "../resolve/resolve.ts";
import type { Provider } from "../targets/provider.ts";
import type { TargetName } from "../targets/target_names.ts";
import { TOP_PRIMITIVES, topPrimitives } from "./state.ts";

/** A package as a provider, for those of `targets` that its entry and its own manifest allow. */
export function packageProvider(
  resolved: Resolved,
  targets: TargetName[],
): Provider {
  const { id, folder, package: content } = resolved;
  return {
    id,
    name: posix.basename(folder),
    folder,
    primitives: findPrimitives(content.files, folder),
    targets: targets.filter((target) => isMeantFor(resolved, target)),
    file: (path) => content.files.get(path),
    filesUnder: (path) => filesUnder(content.files, path),
  };
}

/** The project's own `.apm/` folder as a provider. Its hooks and links may name any file of the project. */
export function projectProvider(
  disk: Disk,
  manifest: Manifest,
  targets: TargetName[],
  watch: Watch,
): Provider {
  const read = (folder: string): Files => {
    watch(folder);
    // A script at the top of the project brings only itself along.
    if (folder === "" || !disk.stat(folder) || disk.follow(folder) === undefined) return new Map();
    return readFolder(join(disk.root, folder), {
      followLinksWithin: disk.root,
      skip(name, path) {
        if (name === ".git" || name === "node_modules" || `${folder}/${path}` === ".apm/compiled") {
          return true;
        }
        watch(`${folder}/${path}`);
        return false;
      },
    });
  };
  const own: Files = new Map([...read(".apm")].map(([path, file]) => [`.apm/${path}`, file]));
  for (const path of disk.stat(".apm") ? primitivesBesideApm(disk, watch) : []) {
    const file = disk.read(path);
    if (file) own.set(path, file);
  }
  return {
    id: SELF,
    name: manifest.name!.replace(/[^\w.-]+/g, "-").replace(/\.{2,}/g, ".").replace(
      /^[._-]+|[._-]+$/g,
      "",
    ) || "_local",
    folder: "",
    primitives: findPrimitives(own, ""),
    targets,
    file: (path) =>
      own.get(path) ??
        (/^\.\.?(\/|$)|\0|[^/]{256}/.test(path) || path.length > 1000
          ? undefined
          : disk.read(path)),
    filesUnder: read,
  };
}

/** As in any package, prompts and agents may also lie at the project's top, and hooks in `hooks/`. */
function primitivesBesideApm(disk: Disk, watch: Watch): string[] {
  watch(TOP_PRIMITIVES);
  watch("hooks");
  const names = disk.stat("hooks")?.isDirectory() ? readdirSync(join(disk.root, "hooks")) : [];
  const hooks = names.filter((name) => name.endsWith(".json")).map((name) => `hooks/${name}`);
  return [...topPrimitives(disk.root), ...hooks];
}

/** How `apm-hooks.json` names a provider. */
export function hookSource(
  { id, name, folder }: Pick<Provider, "id" | "name" | "folder">,
  isLocal: boolean,
): string {
  return id === SELF ? `_local/${name}` : isLocal ? folder.slice(MODULES.length + 1) : id;
}
