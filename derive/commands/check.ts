import { plural } from "../../internal/plural.ts";
import { note, print, printJson } from "../../internal/terminal.ts";
import { openProject } from "../project/project.ts";
import { fromHere, reportAll } from "./report.ts";
import { expandTargets, locateTargets } from "./targets.ts";

/** `octet-derive check`. */
export async function check(args: string[], cwd: string, json = false): Promise<number> {
  const targets = locateTargets(args, cwd);
  const project = await openProject({ root: targets.root });
  const { files, errors, warnings } = project.check(expandTargets(targets, () => project.files));
  if (json) {
    printJson({
      files: files.length,
      errors: fromHere(errors, cwd),
      warnings: fromHere(warnings, cwd),
    });
  } else {
    reportAll("warning", warnings, cwd);
    reportAll("error", errors, cwd);
    const checked = `Checked ${plural(files.length, "file")}`;
    if (errors.length === 0) print(`${checked}: no errors.`);
    else note(`${checked}: ${plural(errors.length, "error")}.`);
  }
  return errors.length > 0 ? 1 : 0;
}
