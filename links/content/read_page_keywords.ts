import { readFileSync } from "node:fs";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq } from "yaml";
import { UserError } from "../../internal/errors.ts";
import { readText } from "../../internal/read_file.ts";
import { splitFrontMatter } from "../../internal/split_front_matter.ts";
import { lineAt, normalizeNewlines } from "../../internal/text.ts";
import { parseYamlDocument, yamlValue } from "../../internal/yaml.ts";
import { readFlag } from "../flag.ts";
import { phraseFault } from "../keywords.ts";

/** A value in front matter, as it is written, and the line of the file that it is on. */
export interface Written {
  text: string;
  line: number;
}

/** What a page's front matter says about linking to it. */
export interface PageKeywords {
  keyword: Written;
  aliases: Written[];
  slug: Written | undefined;
  frontMatter: Record<string, unknown>;
}

const KEYWORD_FIELD = /primaryKeyword/i;

/** Reads a Markdown file; `undefined` if it has no `primaryKeyword` or is not published. */
export function readPageKeywords(file: string): PageKeywords | undefined {
  const text = readMarkdown(file);
  const { yaml, yamlLine: firstLine } = splitFrontMatter(text);
  if (yaml === undefined) {
    refuseUnclosed(text, file);
    refuseToml(text, file);
    return undefined;
  }
  // Most pages define no keyword, and a mistake in those is not ours to report.
  if (!KEYWORD_FIELD.test(yaml)) return undefined;

  const document = parseYamlDocument(yaml, { file, firstLine });
  const fields = new Fields(document, file, (offset) => lineAt(yaml, offset) + firstLine - 1);
  const frontMatter = yamlValue(document, { file, firstLine }) as Record<string, unknown>;
  if (fields.flag("draft") === true || fields.flag("published") === false) return undefined;
  const keyword = fields.phrase("primaryKeyword");
  if (keyword === undefined) return undefined;
  return { keyword, aliases: fields.phrases("aliases"), slug: fields.text("slug"), frontMatter };
}

/** A legacy code page does no harm outside the front matter of a page with a keyword. */
function readMarkdown(file: string): string {
  try {
    return readText(file).text;
  } catch (error) {
    const undecodable = error instanceof UserError && error.cause instanceof TypeError;
    if (!undecodable) throw error;
    const text = normalizeNewlines(new TextDecoder().decode(readFileSync(file)));
    const { yaml = "" } = splitFrontMatter(text);
    const garbled = KEYWORD_FIELD.test(yaml) && yaml.includes("\ufffd");
    if (garbled || text.includes("\0")) throw error;
    return text;
  }
}

function refuseToml(text: string, file: string): void {
  const toml = /^\s*\+\+\+[ \t]*\n[^]*?\n\+\+\+/.exec(text)?.[0] ?? "";
  const at = toml.search(/^primaryKeyword[ \t]*=/im);
  if (at === -1) return;
  throw new UserError({
    message: "The keyword is in TOML front matter, and only YAML is read.",
    file,
    line: lineAt(text, at),
    remedy: 'Write the front matter as YAML, between lines of "---".',
  });
}

function refuseUnclosed(text: string, file: string): void {
  const opening = /^\s*---[ \t]*\n/.exec(text)?.[0];
  if (opening === undefined || !/^primaryKeyword:/im.test(text)) return;
  throw new UserError({
    message: "The front matter is never closed.",
    file,
    line: lineAt(text, opening.length - 1),
    remedy: 'End it with a line of "---".',
  });
}

/** Reads values from their nodes, so that `1.10` stays `1.10` and a mistake has a line. */
class Fields {
  readonly #document: Document;
  readonly #file: string;
  readonly #lineOf: (offset: number) => number;

  constructor(document: Document, file: string, lineOf: (offset: number) => number) {
    this.#document = document;
    this.#file = file;
    this.#lineOf = lineOf;
  }

  flag(key: string): boolean | undefined {
    const node = this.#find(key);
    return isScalar(node) ? readFlag(node.value) : undefined;
  }

  text(key: string, node: unknown = this.#find(key)): Written | undefined {
    if (!isNode(node)) return undefined;
    const line = this.#lineOf(node.range?.[0] ?? 0);
    if (!isScalar(node)) {
      throw new UserError({
        message: `Expected text in "${key}", but found a ${isSeq(node) ? "list" : "mapping"}.`,
        file: this.#file,
        line,
        remedy: key === "primaryKeyword" && isSeq(node)
          ? 'Give one keyword, and list the others under "aliases".'
          : "Put the text in quotes.",
      });
    }
    const text = node.value === null ? "" : node.source?.trim().replace(/\s+/g, " ");
    return text ? { text, line } : undefined;
  }

  phrase(key: string, node?: unknown): Written | undefined {
    const written = this.text(key, node);
    const fault = written && phraseFault(written.text);
    if (fault === undefined) return written;
    throw new UserError({ message: `"${key}" ${fault}`, file: this.#file, line: written?.line });
  }

  /** A list, or a single phrase. */
  phrases(key: string): Written[] {
    const node = this.#find(key);
    const items = isSeq(node) ? node.items : [node];
    return items.flatMap((item) => this.phrase(key, this.#resolve(item)) ?? []);
  }

  /** The value of a key in any letter case; `null` if there is none. */
  #find(key: string): unknown {
    const { contents } = this.#document;
    if (!isMap(contents)) return null;
    const pair = contents.items.find((pair) =>
      String(pair.key).toLowerCase() === key.toLowerCase()
    );
    return this.#resolve(contents.get(key, true) ?? pair?.value);
  }

  #resolve(node: unknown): unknown {
    return (isAlias(node) ? node.resolve(this.#document) : node) ?? null;
  }
}
