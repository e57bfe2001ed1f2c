/** Runs in Chromium: times `instance()` beside the other ways to stamp out a template. */
import { compile } from "../../pluck/mod.ts";

export interface Timings {
  instance: number;
  clone: number;
  query: number;
}

const ROUNDS = 150;
const ROUND_MILLISECONDS = 6;

/** How terrier does it: a query on each copy. */
function cloneAndQuery(master: Element): object {
  const root = master.cloneNode(true) as Element;
  const parts: Record<string, Element | Element[]> = { root };
  for (const element of root.querySelectorAll("[data-pluck]")) {
    const key = element.getAttribute("data-pluck")!;
    if (key.endsWith("[]")) ((parts[key.slice(0, -2)] ??= []) as Element[]).push(element);
    else parts[key] = element;
  }
  return parts;
}

function microsecondsEach(make: () => unknown): number {
  const start = performance.now();
  for (let count = 10;; count += 10) {
    for (let repeat = 0; repeat < 10; repeat++) make();
    const elapsed = performance.now() - start;
    if (elapsed >= ROUND_MILLISECONDS) return elapsed * 1000 / count;
  }
}

/** Each way's time in every round. They take turns, so that noise hits all alike. */
export function measure(html: string): Timings[] {
  const template = compile(html);
  const master = template.instance().root;
  return Array.from({ length: ROUNDS }, () => ({
    instance: microsecondsEach(() => template.instance()),
    clone: microsecondsEach(() => master.cloneNode(true)),
    query: microsecondsEach(() => cloneAndQuery(master)),
  }));
}
