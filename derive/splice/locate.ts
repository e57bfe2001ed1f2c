import { formatProblem, type Problem } from "../../internal/errors.ts";
import { type EditedText, lastIndexAtOrBefore } from "./edited_text.ts";
import type { Finding } from "./site.ts";

/** A position as people count it, from 1. */
export interface Place {
  line: number;
  column: number;
}

/** Makes the function that gives the original's line and column for an offset in edited text. */
export function locatorFor(text: EditedText): (position: number) => Place {
  let lineStarts: number[] | undefined;
  return (position) => {
    lineStarts ??= [
      0,
      ...Array.from(text.original.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ];
    const offset = text.toOriginal(position);
    const index = lastIndexAtOrBefore(lineStarts, offset, (start) => start);
    return { line: index + 1, column: offset - lineStarts[index]! + 1 };
  };
}

/** The findings of one severity as problems, in the file's order. */
export function problemsOf(
  findings: readonly Finding[],
  severity: Finding["severity"],
  file: string,
  text: EditedText,
): Problem[] {
  const locate = locatorFor(text);
  return findings.filter((finding) => finding.severity === severity)
    .sort((a, b) => a.position - b.position)
    .map(({ position, message, remedy }) => ({
      file,
      ...locate(position),
      message,
      ...remedy ? { remedy } : {},
    }));
}

/** Problems without repeats: a file that cannot be read is reported by each that imports it. */
export function distinct(problems: readonly Problem[]): Problem[] {
  return [...new Map(problems.map((problem) => [formatProblem(problem), problem])).values()];
}
