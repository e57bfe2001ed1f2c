import { slug } from "github-slugger";
import type { Element, Root } from "hast";
import { eachElement, headingDepth, textOf } from "../markdown/hast.ts";

/** Gives each heading GitHub's id for it, and the page's title too if it has `titleId`. */
export function assignHeadingIds(tree: Root, titleId: string | undefined): void {
  const taken = new Set([titleId]);
  const unnamed: Element[] = [];
  eachElement(tree, (node) => {
    if (!headingDepth(node)) return;
    if (node.properties.id) taken.add(String(node.properties.id));
    else unnamed.push(node);
  });
  const repeats = new Map<string, number>();
  for (const heading of unnamed) {
    const stem = slug(textOf(heading).trim().normalize()) || "section";
    let id = stem;
    while (taken.has(id)) {
      repeats.set(stem, (repeats.get(stem) ?? 0) + 1);
      id = `${stem}-${repeats.get(stem)}`;
    }
    taken.add(id);
    heading.properties.id = id;
  }
}

/** The lines of the body, from 0 and the end left out, that each `##` section takes, by its id. */
export function takeSections(tree: Root): Map<string, [start: number, end: number]> {
  const sections = new Map<string, [number, number]>();
  let last: [number, number] | undefined;
  eachElement(tree, ({ tagName, properties }) => {
    if (tagName !== "h2" || properties.dataSourceLine === undefined) return;
    const start = Number(properties.dataSourceLine);
    delete properties.dataSourceLine;
    if (last) last[1] = start;
    sections.set(String(properties.id), last = [start, Infinity]);
  });
  return sections;
}
