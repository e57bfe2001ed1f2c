import type { Nodes, Parents, Text } from "hast";
import { hrefOf, isAlwaysSkipped, isNavigation, type Layout, layoutOf } from "./elements.ts";
import { RawHtmlReader, RawRegion } from "./raw_html.ts";
import type { Selector } from "./selector.ts";
import { elementTag, type JsxElement, jsxTag, type Tag } from "./tag.ts";

/** A block of text, with the number of automatic links in it. */
export interface Paragraph {
  autoLinks: number;
}

/** Text that may get links: one text node, or several side by side. */
export interface Span {
  parent: Parents;
  /** Where its first node is among the parent's children. */
  index: number;
  nodes: Text[];
  value: string;
  /** Its offset in the text of its run. */
  start: number;
  paragraph: Paragraph;
}

/** Text as a reader sees it, unbroken by inline elements, and the parts that may get links. */
export interface Run {
  text: string;
  spans: Span[];
}

/** What linking needs to know of a tree. */
export interface PageContent {
  runs: Run[];
  /** The targets of the links on the page, outside navigation. */
  hrefs: string[];
  /** How many of its links an earlier run marked as automatic. */
  autoLinks: number;
}

/** What the elements around a node make of it. */
interface Context {
  skipped: boolean;
  inNavigation: boolean;
  depth: number;
}

/** Browsers flatten what is nested deeper than 512. */
export const MAX_DEPTH = 1000;

/** The error for a page that is nested past the limit. */
export function tooDeep(cause?: unknown): RangeError {
  const message = `The page is nested more than ${MAX_DEPTH} elements deep.`;
  return new RangeError(`${message} Look for tags that are never closed.`, { cause });
}

/** Reads a hast tree, which may hold MDX nodes and raw HTML. */
export function readPage(tree: Nodes, skip: readonly Selector[]): PageContent {
  const reader = new PageReader(skip);
  reader.read(tree, { skipped: false, inNavigation: false, depth: 0 });
  reader.endRun();
  return reader.content;
}

class PageReader {
  readonly content: PageContent = { runs: [], hrefs: [], autoLinks: 0 };
  readonly #skip: readonly Selector[];
  readonly #rawHtml = new RawHtmlReader();
  readonly #rawSkipped = new RawRegion();
  readonly #rawNavigation = new RawRegion();
  #run: Run = { text: "", spans: [] };
  #paragraph: Paragraph = { autoLinks: 0 };

  constructor(skip: readonly Selector[]) {
    this.#skip = skip;
  }

  read(node: Nodes | JsxElement | { type: "raw"; value: string }, context: Context): void {
    switch (node.type) {
      case "root":
        return this.#readChildren(node, context);
      case "element": {
        const tag = elementTag(node);
        return this.#readElement(node, tag, layoutOf(tag), context);
      }
      case "mdxJsxFlowElement":
      case "mdxJsxTextElement": {
        const tag = jsxTag(node);
        const flow = node.type === "mdxJsxFlowElement";
        const layout = flow ? "block" : tag.isComponent ? "inline" : layoutOf(tag);
        return this.#readElement(node as unknown as Parents, tag, layout, context);
      }
      case "raw":
        return this.#readRaw(node.value, context);
      case "comment":
        return;
      default:
        return this.endRun();
    }
  }

  endRun(): void {
    if (this.#run.spans.length === 0) this.#run.text = "";
    else {
      this.content.runs.push(this.#run);
      this.#run = { text: "", spans: [] };
    }
  }

  #readChildren(parent: Parents, context: Context): void {
    let span: Span | undefined;
    for (let index = 0; index < parent.children.length; index++) {
      const child = parent.children[index]!;
      if (child.type !== "text") {
        span = undefined;
        this.read(child, context);
        continue;
      }
      const { value } = child;
      const run = this.#run;
      if (span !== undefined) {
        span.nodes.push(child);
        span.value += value;
      } else if (!context.skipped && !this.#rawSkipped.isOpen && value !== "\n") {
        const paragraph = this.#paragraph;
        span = { parent, index, nodes: [child], value, start: run.text.length, paragraph };
        run.spans.push(span);
      }
      run.text += value;
    }
  }

  #readElement(node: Parents, tag: Tag, layout: Layout, context: Context): void {
    if (context.depth === MAX_DEPTH) throw tooDeep();
    // A ruby annotation stands above its word, not in it.
    if (tag.name === "rt" || tag.name === "rp") return;
    this.#noteLink(tag, context);
    const outer = this.#paragraph;
    this.#cross(tag, layout);
    this.#readChildren(node, {
      skipped: context.skipped || this.#isSkipped(tag),
      inNavigation: context.inNavigation || isNavigation(tag),
      depth: context.depth + 1,
    });
    this.#cross(tag, layout);
    this.#paragraph = outer;
  }

  #readRaw(html: string, context: Context): void {
    for (const token of this.#rawHtml.read(html)) {
      if (token.type === "text") {
        this.#run.text += token.value;
        continue;
      }
      const { type, tag } = token;
      this.#cross(tag, layoutOf(tag));
      if (type === "open") {
        this.#noteLink(tag, context);
        this.#rawSkipped.open(tag, this.#isSkipped(tag));
        this.#rawNavigation.open(tag, isNavigation(tag));
      } else if (type === "close") {
        this.#rawSkipped.close(tag);
        this.#rawNavigation.close(tag);
      }
    }
  }

  /** Passes the start or the end of an element. */
  #cross(tag: Tag, layout: Layout): void {
    if (tag.name === "br") this.#run.text += "\n";
    else if (layout !== "inline") this.endRun();
    if (layout === "block") this.#paragraph = { autoLinks: 0 };
  }

  #isSkipped(tag: Tag): boolean {
    return isAlwaysSkipped(tag) || this.#skip.some((matches) => matches(tag));
  }

  #noteLink(tag: Tag, context: Context): void {
    const href = hrefOf(tag);
    if (!href || context.inNavigation || this.#rawNavigation.isOpen) return;
    this.content.hrefs.push(href);
    if (tag.attribute("dataautolink") === undefined) return;
    this.content.autoLinks++;
    this.#paragraph.autoLinks++;
  }
}
