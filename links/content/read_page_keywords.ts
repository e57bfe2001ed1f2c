import { type Document, isAlias, isMap, isNode, isScalar, isSeq } from "yaml";
import { UserError } from "../../internal/errors.ts";
import { readText } from "../../internal/read_file.ts";
import { splitFrontMatter } from "../../internal/split_front_matter.ts";
import { lineAt } from "../../internal/text.ts";
import { parseYamlDocument, yamlValue } from "../../internal/yaml.ts";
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

/** Reads a Markdown file; `undefined` if it has no `primaryKeyword` or is not published. */
export function readPageKeywords(file: string): PageKeywords | undefined {
  const { yaml, yamlLine: firstLine } = splitFrontMatter(readText(file).text);
  // Most pages define no keyword, and a mistake in those is not ours to report.
  if (yaml === undefined || !yaml.includes("primaryKeyword")) return undefined;
  const document = parseYamlDocument(yaml, { file, firstLine });
  if (!isMap(document.contents)) return undefined;
  const frontMatter = yamlValue(document, { file, firstLine }) as Record<string, unknown>;
  if (/^(?:true|yes|on)$/i.test(String(frontMatter.draft))) return undefined;
  if (/^(?:false|no|off)$/i.test(String(frontMatter.published))) return undefined;

  const fields = new Fields(document, file, (offset) => lineAt(yaml, offset) + firstLine - 1);
  const keyword = fields.phrase("primaryKeyword", fields.node("primaryKeyword"));
  if (keyword === undefined) return undefined;
  const listed = fields.node("aliases");
  const aliases = (isSeq(listed) ? listed.items : [listed])
    .flatMap((item) => fields.phrase("aliases", item) ?? []);
  return { keyword, aliases, slug: fields.text("slug", fields.node("slug")), frontMatter };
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

  node(key: string): unknown {
    return this.#resolve(this.#document.get(key, true));
  }

  text(key: string, item: unknown): Written | undefined {
    const node = this.#resolve(item);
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

  phrase(key: string, item: unknown): Written | undefined {
    const written = this.text(key, item);
    const fault = written && phraseFault(written.text);
    if (fault === undefined) return written;
    throw new UserError({ message: `"${key}" ${fault}`, file: this.#file, line: written?.line });
  }

  #resolve(node: unknown): unknown {
    return isAlias(node) ? node.resolve(this.#document) : node;
  }
}
