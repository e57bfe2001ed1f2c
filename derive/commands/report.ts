import { relative } from "node:path";
import { type Problem, UserError } from "../../internal/errors.ts";
import { isInside } from "../../internal/paths.ts";
import { report } from "../../internal/terminal.ts";

/** A path as short as it can be from the user's folder. */
export function shortPath(file: string, cwd: string): string {
  return isInside(cwd, file) ? relative(cwd, file) || "." : file;
}

/** Problems with their paths shortened. */
export function fromHere(problems: readonly Problem[], cwd: string): Problem[] {
  return problems.map((problem) =>
    problem.file ? { ...problem, file: shortPath(problem.file, cwd) } : problem
  );
}

/** Prints problems on standard error. */
export function reportAll(
  severity: "error" | "warning",
  problems: readonly Problem[],
  cwd: string,
): void {
  for (const problem of fromHere(problems, cwd)) report(severity, problem);
}

/** Runs a command's work, and shortens the paths in any mistake that it finds. */
export async function withShortPaths<T>(cwd: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UserError) || error.name !== "UserError") throw error;
    throw new UserError(fromHere(error.problems, cwd), { cause: error });
  }
}
