import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { runGit } from "../../internal/git.ts";
import { lstatIfExists } from "../../internal/read_file.ts";
import { writeFileAtomic } from "../../internal/write_file.ts";
import { readConfig } from "../config.ts";
import { formatYaml } from "../formats/format_yaml.ts";
import { refuseMisnamedManifest } from "../manifest/find_manifest.ts";
import { MANIFEST, openProject, type Project } from "../project.ts";
import { selectTargets } from "../targets/select.ts";
import type { ChangeResult, InitOptions } from "../types.ts";

/** Writes a new manifest, making the folder if need be. */
export async function init(options: InitOptions): Promise<ChangeResult> {
  const project = openProject(options);
  const path = join(project.root, MANIFEST);
  const text = await newManifest(project, options);
  if (lstatIfExists(path)) {
    throw new UserError({
      message: "The project already has a manifest.",
      file: path,
      remedy: "Edit it, or delete it to start again.",
    });
  }
  writeFileAtomic(path, text);
  return { changes: [{ action: "create", path: MANIFEST }], warnings: [] };
}

/** The text of a new manifest. It names its targets, without which APM may refuse the project. */
export async function newManifest(
  project: Project,
  options: InitOptions,
): Promise<string> {
  refuseMisnamedManifest(project);
  const { root, home, env } = project;
  const name = options.name?.trim() || basename(root) || "project";
  const userName = async (): Promise<string> => {
    const result = await runGit(["config", "user.name"], {
      cwd: existsSync(root) ? root : home,
      env,
    }).catch(() => undefined);
    return result?.stdout.toString().trim() || "Developer";
  };
  return formatYaml({
    name,
    version: "1.0.0",
    description: options.description ?? `APM project for ${name}`,
    author: options.author ?? await userName(),
    targets:
      selectTargets(root, { option: options.targets, config: readConfig(home)["default-target"] })
        .names,
    dependencies: { apm: [], mcp: [] },
    includes: "auto",
    scripts: {},
  });
}
