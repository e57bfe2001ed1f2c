import { errorCode, errorMessage, type Problem, UserError } from "../../internal/errors.ts";

/** Runs one file's step, and adds its mistakes to `problems` so that all can be shown at once. */
export function collecting<T>(problems: Problem[], file: string, step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof UserError) problems.push(...error.problems);
    else if (errorCode(error)) problems.push({ message: errorMessage(error), file });
    else throw error;
    return undefined;
  }
}
