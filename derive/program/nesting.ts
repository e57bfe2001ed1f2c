import ts from "typescript";
import { UserError } from "../../internal/errors.ts";
import { walk } from "../analyze/syntax_tree.ts";
import { problemsOf } from "../splice/locate.ts";
import type { Source } from "./sources.ts";

/** Syntax that is no deeper than this was not what filled the stack. */
const HARMLESS_DEPTH = 200;

interface Spot {
  depth: number;
  position: number;
}

/**
 * Runs work of TypeScript's, which recurses over syntax. If the stack overflows, the error names the
 * deepest place in `sources`. Looking only then keeps it free for ordinary code.
 */
export function blamingNesting<T>(
  sources: Iterable<[file: string, source: Pick<Source, "text" | "parsed">]>,
  work: () => T,
): T {
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const [worst] = Array.from(sources, ([file, { text, parsed }]) => {
      const tree = parsed?.text === text.text ? parsed : tryParse(file, text.text);
      return { file, text, ...tree ? deepestIn(tree) : whereParsingFails(file, text.text) };
    }).sort((a, b) => b.depth - a.depth);
    if (!worst || worst.depth <= HARMLESS_DEPTH) throw error;
    const finding = {
      severity: "error",
      position: worst.position,
      message: "This code is nested or chained too deeply for TypeScript.",
      remedy: "Split it into several statements.",
    } as const;
    throw new UserError(problemsOf([finding], "error", worst.file, worst.text), { cause: error });
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

function tryParse(file: string, text: string): ts.SourceFile | undefined {
  try {
    return ts.createSourceFile(file, text, ts.ScriptTarget.Latest);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    return undefined;
  }
}

function deepestIn(tree: ts.SourceFile): Spot {
  const depths = new Map<ts.Node, number>();
  let deepest = { depth: 0, position: 0 };
  walk(tree, (node) => {
    const depth = depths.get(node) ?? 0;
    if (depth > deepest.depth) deepest = { depth, position: node.end };
    ts.forEachChild(node, (child) => void depths.set(child, depth + 1));
  });
  return deepest;
}

/** The end of the longest start of a text that can still be parsed. */
function whereParsingFails(file: string, text: string): Spot {
  let [parses, fails] = [0, text.length];
  while (fails - parses > 1) {
    const middle = (parses + fails) >> 1;
    if (tryParse(file, text.slice(0, middle))) parses = middle;
    else fails = middle;
  }
  return { depth: Number.MAX_SAFE_INTEGER, position: parses };
}
