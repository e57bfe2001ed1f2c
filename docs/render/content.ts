import { toHtml } from "hast-util-to-html";
import { type Problem, UserError } from "../../internal/errors.ts";
import { MAX_NESTING, PageLimitError, parser } from "../markdown/parser.ts";
import { settleRawHtml } from "../markdown/raw_html.ts";
import { toHast } from "../markdown/to_hast.ts";
import { searchRecord } from "../search/record.ts";
import type { Page, Site } from "../site/model.ts";
import { CODE_SLOT, decorate, exposeCodeMeta, type Outline } from "./decorate.ts";
import { assignHeadingIds, takeSections } from "./headings.ts";
import { type AnchorLink, PageLinks } from "./page_links.ts";
import { runPlugins, type Transformer } from "./plugins.ts";
import { twinHead, withAbsoluteLinks } from "./twin.ts";

/** A page's text, rendered. Its tree is gone, so a whole site's worth of these stays small. */
export interface Content extends Outline {
  /** The HTML before, between and after the code blocks. */
  segments: string[];
  /** The Markdown body with absolute links. */
  markdown: string;
  /** What the search index is given. */
  record: string;
  problems: Problem[];
  anchors: AnchorLink[];
  /** The files to publish: each one's absolute path, by its link. */
  files: Map<string, string>;
}

/** Takes one page from Markdown to HTML, all but its code blocks. */
export async function renderContent(
  site: Site,
  page: Page,
  transformers: readonly Transformer[],
): Promise<Content> {
  try {
    return await render(site, page, transformers);
  } catch (cause) {
    if (!(cause instanceof RangeError)) throw cause;
    // Any other `RangeError` comes of nesting: past our limit or, in HTML, past the stack's.
    const excess = cause instanceof PageLimitError
      ? cause.message
      : `nests lists, quotes, containers or HTML over ${MAX_NESTING} levels deep`;
    throw new UserError({
      message: `The page ${excess}.`,
      file: page.source.file,
      remedy: "Split it, or close the containers and tags that it leaves open.",
    }, { cause });
  }
}

async function render(
  site: Site,
  page: Page,
  transformers: readonly Transformer[],
): Promise<Content> {
  const { source, scope: { locale: { strings } } } = page;
  const tokens = parser.parse(source.body, {});
  let tree = toHast(tokens, strings);
  await settleRawHtml(tree);
  exposeCodeMeta(tree);
  assignHeadingIds(tree, source.titleId);
  const sections = takeSections(tree);

  const links = new PageLinks(site, page);
  links.rewrite(tree);
  const markdown = withAbsoluteLinks(site, page, tokens, links);
  const { problems, anchors, files } = links;
  tree = await runPlugins(transformers, tree, { site, page, problems });

  const record = searchRecord(page, tree);
  const offset = twinHead(site, page).split("\n").length - 1;
  const outline = decorate(tree, strings, (id) => {
    const lines = source.hidden ? undefined : sections.get(id);
    return lines?.filter(Number.isFinite).map((line) => line + offset).join("-");
  });
  if (source.titleId) outline.ids.add(source.titleId);
  const html = toHtml(tree, {
    allowDangerousHtml: true,
    characterReferences: { useNamedReferences: true },
  });
  return {
    ...outline,
    segments: html.split(CODE_SLOT),
    markdown,
    record,
    problems,
    anchors,
    files,
  };
}
