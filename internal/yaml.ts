import { type Document, isNode, isScalar, parseDocument, type Scalar, visit } from "yaml";
import { errorMessage, UserError } from "./errors.ts";
import { lineAt } from "./text.ts";

/** Where a piece of YAML came from. */
export interface YamlSource {
  file: string;
  /** The file's line on which the YAML starts. Defaults to 1. */
  firstLine?: number;
  /** Defaults to 1.2. Python tools read 1.1. */
  version?: "1.1" | "1.2";
  /** Whether a repeated key is an error, as it is by default. Otherwise the last one wins. */
  uniqueKeys?: boolean;
}

// The library's own check for repeated keys takes quadratic time.
const PARSE_OPTIONS = { prettyErrors: false, uniqueKeys: false };

/** Parses YAML into a document that keeps comments, order and positions. */
export function parseYamlDocument(text: string, source: YamlSource): Document.Parsed {
  const { file, firstLine = 1, version = "1.2", uniqueKeys = true } = source;
  const fail = (offset: number, message: string, remedy: string): never => {
    throw new UserError({ message, file, line: lineAt(text, offset) + firstLine - 1, remedy });
  };
  const conflict = /^<{7} /m.exec(text);
  if (conflict && /^={7}$/m.test(text)) {
    const remedy = "Resolve the conflict and run the command again.";
    fail(conflict.index, "The file holds merge conflict markers.", remedy);
  }
  const document = parseDocument(text, { ...PARSE_OPTIONS, version });
  const [error] = document.errors;
  if (error) {
    const remedy =
      "Check the indentation, and quote any value that holds a colon or starts with a symbol.";
    fail(error.pos[0], `Invalid YAML: ${error.message}.`, remedy);
  }
  const repeated = uniqueKeys && repeatedKey(document);
  if (repeated) {
    const message = `Invalid YAML: the key "${repeated.value}" is given twice.`;
    fail(repeated.range![0], message, "Keep one of the two.");
  }
  return document;
}

function repeatedKey(document: Document): Scalar | undefined {
  let repeated: Scalar | undefined;
  visit(document, {
    Map(_, map) {
      const seen = new Set<unknown>();
      repeated = map.items.map((pair) => pair.key).filter(isScalar)
        .find(({ value }) => seen.has(value) || !seen.add(value));
      return repeated && visit.BREAK;
    },
  });
  return repeated;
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
  const document = parseDocument(text, PARSE_OPTIONS);
  for (let length = path.length; length > 0; length--) {
    const node = document.getIn(path.slice(0, length), true);
    if (isNode(node) && node.range) return lineAt(text, node.range[0]);
  }
  return 1;
}
