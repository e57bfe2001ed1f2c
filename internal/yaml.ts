import { type Document, isNode, parseDocument } from "yaml";
import { errorMessage, UserError } from "./errors.ts";
import { lineAt } from "./text.ts";

/** Where a piece of YAML came from. */
export interface YamlSource {
  file: string;
  /** The file's line on which the YAML starts. Defaults to 1. */
  firstLine?: number;
  /** Defaults to 1.2. Python tools read 1.1. */
  version?: "1.1" | "1.2";
}

/** Parses YAML into a document that keeps comments, order and positions. */
export function parseYamlDocument(text: string, source: YamlSource): Document.Parsed {
  const { file, firstLine = 1, version } = source;
  const lineOf = (offset: number): number => lineAt(text, offset) + firstLine - 1;
  const document = parseDocument(text, { prettyErrors: false, version: version ?? "1.2" });
  const [error] = document.errors;
  const conflict = /^<{7} [^]*?^={7}$/m.exec(text);
  if (conflict) {
    throw new UserError({
      message: "The file holds merge conflict markers.",
      file,
      line: lineOf(conflict.index),
      remedy: "Resolve the conflict and run the command again.",
    });
  }
  if (error === undefined) return document;
  throw new UserError({
    message: `Invalid YAML: ${error.message}.`,
    file,
    line: lineOf(error.pos[0]),
    remedy:
      "Check the indentation, and quote any value that holds a colon or starts with a symbol.",
  }, { cause: error });
}

/** The plain data of a parsed document; `null` if it is empty. */
export function yamlValue(document: Document, source: YamlSource): unknown {
  try {
    return document.toJS();
  } catch (cause) {
    throw new UserError({
      message: `Invalid YAML: ${errorMessage(cause)}.`,
      file: source.file,
      line: source.firstLine ?? 1,
      remedy: 'Quote any value that starts with "*".',
    }, { cause });
  }
}

/** Parses YAML into plain data; `null` if it is empty. */
export function parseYaml(text: string, source: YamlSource): unknown {
  return yamlValue(parseYamlDocument(text, source), source);
}

/** The line, from 1, of the value at a key path, or of the nearest value around it. */
export function yamlLine(text: string, path: readonly unknown[]): number {
  const document = parseDocument(text);
  for (let length = path.length; length > 0; length--) {
    const node = document.getIn(path.slice(0, length), true);
    if (isNode(node) && node.range) return lineAt(text, node.range[0]);
  }
  return 1;
}
