import { plural } from "../internal/plural.ts";
import { formatTable, note, paintFor, print, printable, report } from "../internal/terminal.ts";
import type { AgentChange, AgentFile, AgentReport, AgentStatus } from "./types.ts";

/** Past this many, the links that need no attention are counted instead of listed. */
const LISTED_LINKS = 24;

/** Prints what a command changed, or under `--dry-run` would change. */
export function printChanges(result: AgentReport, dryRun = false): void {
  const { changes } = result;
  printRows(changes.map(changeRow), (row) => !dryRun && row[0] === "link", "link");
  if (changes.length === 0) print("Nothing to change.");
  else if (dryRun) note(`Dry run: ${plural(changes.length, "change")} planned, none made.`);
  printAdvice({ ...result, nextSteps: dryRun ? [] : result.nextSteps }, "warning");
}

/** Prints what each tool finds, and then any drift. */
export function printStatus(result: AgentStatus): void {
  const { tools, hooks, files, changes } = result;
  print(formatTable([["Tools:", tools.join(", ")], ["Hooks:", hooks]]));
  const listed = new Set(files.map(({ path }) => path));
  const rows = [
    ...files.map(fileRow),
    ...changes.filter(({ path }) => !listed.has(path)).map(changeRow),
  ];
  if (rows.length > 0) print();
  printRows(rows, (row) => row[0] === "ok", "ok");
  printAdvice(result, "warning");
}

/** Prints the drift, if there is any. */
export function printCheck(result: AgentStatus): void {
  const { ok, changes, problems } = result;
  printRows(changes.map(changeRow), () => false, "");
  printAdvice(result, "error");
  const counts = [
    ...(changes.length > 0 ? [`${plural(changes.length, "change")} needed`] : []),
    ...(problems.length > 0 ? [plural(problems.length, "problem")] : []),
  ];
  print(ok ? "In sync." : `Out of sync: ${counts.join(", ")}.`);
}

function changeRow({ action, path, detail = "" }: AgentChange): string[] {
  return [action, path, detail];
}

function fileRow({ state, path, source }: AgentFile): string[] {
  return [state, path, `for ${source}`];
}

function printRows(rows: string[][], isRoutine: (row: string[]) => boolean, word: string): void {
  const hidden = new Set(rows.filter(isRoutine).slice(LISTED_LINKS));
  const shown = rows.filter((row) => !hidden.has(row))
    .map((row) => row.map((cell) => printable(cell).replaceAll("\n", "\\n")));
  if (hidden.size > 0) shown.push([word, `… and ${hidden.size} more`]);
  if (shown.length === 0) return;
  const paint = paintFor("stdout");
  const colour = (word: string): string =>
    /^(blocked|missing|outdated|remove|untrack)$/.test(word)
      ? paint.yellow(word)
      : paint.green(word);
  print(formatTable(shown).replace(/^\w+/gm, colour));
}

function printAdvice(result: AgentReport, severity: "error" | "warning"): void {
  for (const problem of result.problems) report(severity, problem);
  for (const warning of result.warnings) report("warning", warning);
  if (result.nextSteps.length > 0) note(`\n${paintFor("stderr").bold("Next:")}`);
  for (const step of result.nextSteps) note(`  ${printable(step)}`);
}
