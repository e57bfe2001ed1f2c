import { gitPaths } from "../inspect/git.ts";
import { obstacleOn, type Project } from "../inspect/project.ts";
import { AGENTS_FILE, SCRIPT_FILE, SETUP_FILE } from "../layout.ts";

/** Warns of ignored files whose text is planned into files that will be committed. */
export function warnOfPrivateText(project: Project): void {
  const { plan } = project;
  const taken = plan.changes.filter(({ action }) => action === "merge" || action === "move");
  for (const file of ignoredAmong(project, taken.map(({ path }) => path))) {
    plan.warnings.push({
      file,
      message: "Git ignored it, but its text is now in the shared files.",
      remedy: "Take out anything private before you commit.",
    });
  }
}

/** Warns of what would keep the shared files from teammates or from the tools. */
export function warnOfUnsharedFiles(project: Project): void {
  const { tree, plan } = project;
  for (const file of ignoredAmong(project, [AGENTS_FILE, SETUP_FILE, SCRIPT_FILE])) {
    plan.warnings.push({
      file,
      message: "Git ignores it, so teammates will not get it.",
      remedy: `Remove the rule that "git check-ignore -v ${file}" names.`,
    });
  }
  if (tree.read(AGENTS_FILE)?.subarray(0, 512).includes(0)) {
    const message = "It is saved as UTF-16, which most tools cannot read.";
    plan.warnings.push({ file: AGENTS_FILE, message, remedy: "Save the file as UTF-8." });
  }
}

function ignoredAmong(project: Project, paths: string[]): string[] {
  // Git refuses a path through a link or a submodule, and would read one that starts with ":" as magic.
  const input = paths.filter((path) => !obstacleOn(project, path)).map((path) => `./${path}\0`)
    .join(
      "",
    );
  if (input === "") return [];
  const query = ["check-ignore", "-z", "--stdin"];
  return gitPaths(project.repository, query, { input, allowed: 1 }).map((path) => path.slice(2));
}
