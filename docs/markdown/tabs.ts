import type { Element, ElementContent } from "hast";
import { element } from "./hast.ts";

/** Makes a page's tab groups. They are radio buttons, so they need no script. */
export class Tabs {
  #groups = new Map<ElementContent, { name: string; size: number }>();

  /** A new, empty group. */
  group(): Element {
    const group = element("div", { className: ["tabs"] });
    this.#groups.set(group, { name: `octet-tabs-${this.#groups.size + 1}`, size: 0 });
    return group;
  }

  /** Whether an element is a group. */
  has(node: ElementContent | undefined): node is Element {
    return node !== undefined && this.#groups.has(node);
  }

  /** Adds a tab to the group that `parent` is or ends in, or to a new one, and gives its panel. */
  add(parent: Element, label: ElementContent[]): Element {
    const last = parent.children.findLast((node) => node.type !== "text" || node.value !== "\n");
    let group = [parent, last].find((node) => this.has(node));
    if (!group) parent.children.push(group = this.group());
    const state = this.#groups.get(group)!;
    const id = `${state.name}-${++state.size}`;
    const panel = element("div", { className: ["tab-panel"] });
    group.children.push(
      element("input", { type: "radio", name: state.name, id, checked: state.size === 1 }),
      element("label", { htmlFor: [id] }, label),
      panel,
    );
    return panel;
  }
}
