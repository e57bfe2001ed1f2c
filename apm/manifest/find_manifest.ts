import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../../internal/errors.ts";
import { unlessMissing } from "../../internal/read_file.ts";
import { MANIFEST, type Project } from "../project.ts";

/** Stops a command that needs a manifest. */
export function missingManifest(project: Project): never {
  refuseMisnamedManifest(project);
  const above = projectAbove(project);
  throw new UserError({
    message: `There is no ${MANIFEST} in ${project.root}.`,
    remedy: above
      ? `Run the command in ${above}, which has one.`
      : 'Run "napm init", or "napm install <package>".',
  });
}

/** A new manifest beside `apm.yaml` would list none of its packages, and so remove them. */
export function refuseMisnamedManifest({ root }: Project): void {
  const names = unlessMissing(() => readdirSync(root)) ?? [];
  const file = names.find((name) => /^apm\.ya?ml$/i.test(name));
  if (file === undefined || existsSync(join(root, MANIFEST)) || file === MANIFEST) return;
  throw new UserError({
    message: `The manifest is read only under the name ${MANIFEST}.`,
    file,
    remedy: "Rename the file.",
  });
}

/** The nearest folder above the project that has a manifest. */
export function projectAbove({ root }: Pick<Project, "root">): string | undefined {
  const parent = dirname(root);
  if (parent === root) return undefined;
  return existsSync(join(parent, MANIFEST)) ? parent : projectAbove({ root: parent });
}
