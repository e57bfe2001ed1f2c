import { parse, type ParseError, printParseErrorCode } from "jsonc-parser";
import { UserError } from "./errors.ts";
import { lineAt } from "./text.ts";

/** Parses JSON, allowing comments and trailing commas. Blank text gives `undefined`. */
export function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The slower parser below accepts more, and knows positions.
  }
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  } catch (cause) {
    // The parser reports mistakes in `errors`, and throws only when it runs out of stack.
    throw new UserError({ message: "Invalid JSON: it is nested too deeply.", file }, { cause });
  }
  const [error] = errors;
  if (error === undefined) return value;
  const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&").toLowerCase();
  throw new UserError({
    message: `Invalid JSON: ${cause}.`,
    file,
    line: lineAt(text, error.offset),
    remedy: "Correct the file and run the command again.",
  });
}
