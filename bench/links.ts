/** The plugin beside rehype-auto-internal-links, and against itself as the keywords grow. */
import assert from "node:assert/strict";
import type { Root } from "hast";
import { fromHtml } from "hast-util-from-html";
import { toHtml } from "hast-util-to-html";
import { rehypeAutoInternalLinks as peer } from "rehype-auto-internal-links";
import { VFile } from "vfile";
import { type AutoLinkOptions, createHtmlLinker, rehypeAutoInternalLinks } from "../links/mod.ts";
import { generateKeywords, generatePages } from "./links/corpus.ts";
import { type Comparison, race } from "./measure.ts";

type Plugin = (options: AutoLinkOptions) => (tree: Root, file: VFile) => unknown;

interface Trial {
  ms: number;
  trees: Root[];
}

const pages = generatePages();
const parse = (html: string): Root => fromHtml(html, { fragment: true });

/** Times a plugin's set-up and its run over newly parsed pages. Parsing is not timed. */
function trial(plugin: Plugin, options: AutoLinkOptions): Trial {
  const trees = pages.map(parse);
  const files = pages.map((_, index) => new VFile({ path: `/site/guides/page-${index}.md` }));
  const start = performance.now();
  const transform = plugin(options);
  trees.forEach((tree, index) => transform(tree, files[index]!));
  return { ms: performance.now() - start, trees };
}

/** Each contender's fastest trial. They take turns, so that noise hits all alike. */
function fastest(rounds: number, ...contenders: [Plugin, AutoLinkOptions][]): Trial[] {
  const best: Trial[] = [];
  for (let round = 0; round < rounds; round++) {
    contenders.forEach(([plugin, options], index) => {
      const result = trial(plugin, options);
      if (result.ms < (best[index]?.ms ?? Infinity)) best[index] = result;
    });
  }
  return best;
}

function besidePeer(): Comparison {
  const options = { keywordMap: generateKeywords(1000) };
  const [theirs] = fastest(2, [peer as Plugin, options]);
  const [ours] = fastest(5, [rehypeAutoInternalLinks, options]);
  const html = ({ trees }: Trial): string => trees.map((tree) => toHtml(tree)).join("");
  assert.ok(html(ours!).includes('href="/glossary/'), "No link was added.");
  assert.ok(html(ours!) === html(theirs!), "The two plugins added different links.");
  return {
    what: "2.5 MB of pages, 1,000 keywords",
    unit: "ms",
    ours: ours!.ms,
    against: "rehype-auto-internal-links",
    theirs: theirs!.ms,
    atMost: 1 / 50,
  };
}

function asKeywordsGrow(): Comparison[] {
  // With no limit, no page is left early for having its three links.
  const [few, many] = fastest(
    9,
    [rehypeAutoInternalLinks, { keywordMap: generateKeywords(100), maxLinksPerPage: Infinity }],
    [rehypeAutoInternalLinks, { keywordMap: generateKeywords(10_000), maxLinksPerPage: Infinity }],
  );
  const row = { what: "2.5 MB of pages, 10,000 keywords", unit: "ms", ours: many!.ms };
  return [
    { ...row, against: "100 keywords", theirs: few!.ms, atMost: 2 },
    { ...row, against: "budget", theirs: 500, atMost: 1 },
  ];
}

async function fromHtmlToHtml(): Promise<Comparison> {
  const keywordMap = generateKeywords(10_000);
  const { ours, theirs } = await race({
    ours: () => {
      const link = createHtmlLinker({ keywordMap });
      return pages.map((html) => link(html));
    },
    theirs: () => pages.map((html) => toHtml(parse(html))),
  }, 5);
  const what = "createHtmlLinker, 2.5 MB, 10,000 keywords";
  return { what, unit: "ms", ours, against: "parsing and serialising alone", theirs };
}

export default async function (): Promise<Comparison[]> {
  return [besidePeer(), ...asKeywordsGrow(), await fromHtmlToHtml()];
}
