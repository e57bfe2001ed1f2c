import { once } from "node:events";
import process from "node:process";
import { errorCode, UsageError, UserError } from "../../internal/errors.ts";
import { plural } from "../../internal/plural.ts";
import { problemsOf } from "../../internal/problems_of.ts";
import { note, paintFor, printable, printJson, report } from "../../internal/terminal.ts";
import type { SwiftParseOptions } from "../ast.ts";
import { parseNamed } from "../parse.ts";
import { findCalls, findErrors, type Finding, findSymbols, type Parsed } from "./findings.ts";
import { findInputs, type Input } from "./inputs.ts";
import { jsonPieces, outlinePieces } from "./tree_text.ts";

/** The command's options. */
export interface ShowOptions extends SwiftParseOptions {
  tree?: boolean;
  symbols?: boolean;
  calls?: string;
  check?: boolean;
  json?: boolean;
}

/** Prints what the options ask for about each input, and gives the exit code. */
export async function show(
  paths: readonly string[],
  cwd: string,
  options: ShowOptions,
): Promise<number> {
  const { inputs, many } = findInputs(paths, cwd);
  const paint = paintFor("stdout");
  const find = finderFor(options);
  const data: object[] = [];
  let parsedCount = 0;
  let foundCount = 0;
  for (const input of inputs) {
    const parsed = await parseOrReport(input, options);
    if (!parsed) continue;
    parsedCount++;
    const { file, ast } = parsed;
    if (find) {
      const findings = find(parsed);
      foundCount += findings.length;
      if (options.json) findings.forEach((finding) => data.push(finding.data));
      else await write([findings.map((finding) => `${finding.format(paint)}\n`).join("")]);
    } else if (options.tree) {
      if (many) await write([`${paint.bold(printable(file))}\n`]);
      await write(outlinePieces(ast, paint));
    } else {
      await write(many ? jsonPieces({ file, ...ast }, 0) : jsonPieces(ast, 2));
    }
    if ((find || options.tree) && !options.check) warnIfBroken(parsed);
  }

  if (find && options.json) printJson(data);
  else if (parsedCount > 0) summarize(options, foundCount, plural(parsedCount, "file"));
  return parsedCount < inputs.length || (options.check && foundCount > 0) ? 1 : 0;
}

function finderFor(
  { symbols, calls, check }: ShowOptions,
): ((parsed: Parsed) => Finding[]) | undefined {
  if (calls !== undefined) return (parsed) => findCalls(parsed, calls);
  return symbols ? findSymbols : check ? findErrors : undefined;
}

/** One input that cannot be read does not keep the others from being shown. */
async function parseOrReport(
  { file, read }: Input,
  options: ShowOptions,
): Promise<Parsed | undefined> {
  try {
    const { raw, style } = await read();
    // JSON has offsets into the file as saved. Text has columns as an editor shows them.
    const isForPeople = !options.json && (options.tree || finderFor(options));
    const source = style.bom && !isForPeople ? `\ufeff${raw}` : raw;
    return {
      file,
      source,
      ast: parseNamed(source, options, file),
      inBytes: options.offsets === "utf8",
    };
  } catch (error) {
    if (error instanceof UsageError || !(error instanceof UserError || errorCode(error))) {
      throw error;
    }
    for (const problem of problemsOf(error, file)) report("error", problem);
    return undefined;
  }
}

function warnIfBroken({ file, ast: { diagnostics } }: Parsed): void {
  if (diagnostics.length === 0) return;
  const errors = plural(diagnostics.length, "syntax error");
  report("warning", {
    message: `Found ${errors}, so the result may be incomplete.`,
    file,
    line: diagnostics[0]!.range.start.line,
    remedy: "Run with --check for details.",
  });
}

function summarize({ check, calls }: ShowOptions, count: number, files: string): void {
  if (check) {
    note(`${count === 0 ? "No syntax errors" : plural(count, "syntax error")} in ${files}.`);
  } else if (calls !== undefined && count === 0) {
    note(`No calls of "${printable(calls)}" in ${files}.`);
  }
}

async function write(pieces: Iterable<string>): Promise<void> {
  for (const piece of pieces) {
    if (!process.stdout.write(piece)) await once(process.stdout, "drain");
  }
}
