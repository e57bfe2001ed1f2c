/** Records once where a tree's marked elements are, and finds them again in any copy of it. */
import { check } from "./check.ts";
import { type DomNode, isElement, isTemplate, type Registry } from "./dom.ts";

/** Gives a tree's parts by key. It upgrades the tree once all are found, before any is mapped. */
export type Plucker = (root: DomNode, registry?: Registry) => object;

/**
 * Checks the keys in a tree, and returns its plucker and whether it holds a custom element.
 * `skipText` steps from element to element, which spares a browser an object for each text node.
 */
export function recordRoutes(
  root: DomNode,
  attribute: string,
  mapNode: ((node: never) => unknown) | undefined,
  strip: boolean | undefined,
  skipText: unknown,
): [Plucker, hasCustomElement: boolean] {
  const down = skipText ? "firstElementChild" : "firstChild";
  const across = skipText ? "nextElementSibling" : "nextSibling";
  // Nodes are numbered as they are found, the root 0. A step is the number of the node's previous
  // sibling, or -1 if it is the first child of the node found last.
  const steps: number[] = [];
  const numbersByKey = new Map<string, number | number[]>([["root", 0]]);
  const marked = new Set([0]);
  const elements: DomNode[] = [];
  let lastMarked = 0;

  const mark = (word: string, number: number): void => {
    const key = word.replace(/\[]$/, ""), isList = key !== word;
    if (!key) return;
    const earlier = numbersByKey.get(key) ?? (isList ? [] : number);
    check(key !== "root" || !isList && !number, `key "${word}" is reserved`);
    check(Array.isArray(earlier) === isList, `key "${key}" is also "${key}[]"`);
    if (isList) (earlier as number[]).push(number);
    numbersByKey.set(key, isList ? earlier : number);
    marked.add(lastMarked = number);
  };

  const visit = (node: DomNode, number: number): void => {
    if (isElement(node)) {
      elements.push(node);
      for (const word of new Set(node.getAttribute(attribute)?.split(/\s/))) mark(word, number);
    }
    // Some DOMs show a nested template's content as its children.
    if (!isTemplate(node)) {
      for (let child = node[down], step = -1; child; child = child[across]) {
        visit(child, step = steps.push(step));
      }
    }
    // Steps past the last marked node lead nowhere.
    steps.length = number > lastMarked ? number : lastMarked;
  };

  visit(root, 0);
  const hasCustomElement = elements.some((node) =>
    /-/.test(node.localName) || node.getAttribute("is")
  );
  // Only now, so that a tree that is refused stays as it was.
  if (strip) elements.forEach((node) => node.removeAttribute(attribute));

  const entries = [...numbersByKey];
  // Each key starts as an own property, so that assigning to `__proto__` is nothing special.
  const blank: Record<string, unknown> = Object.fromEntries(entries);
  const plucker: Plucker = (node, registry) => {
    const found = [node], parts = { ...blank };
    for (const step of steps) found.push(node = (step < 0 ? node[down] : found[step]![across])!);
    registry?.upgrade(found[0]!);
    if (mapNode) {
      marked.forEach((number) => found[number] = mapNode(found[number] as never) as never);
    }
    for (const entry of entries) {
      const at = entry[1];
      parts[entry[0]] = typeof at === "number" ? found[at] : at.map((number) => found[number]);
    }
    return parts;
  };
  return [plucker, hasCustomElement];
}
