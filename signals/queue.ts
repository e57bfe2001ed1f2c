/** The effects that wait to run, as a list threaded through them. */
import type { EffectNode } from "./nodes.ts";

let first: EffectNode | undefined;
let last: EffectNode | undefined;
let sorted = true;

export function enqueue(effect: EffectNode): void {
  effect.queued = true;
  if (last === undefined) first = effect;
  else {
    if (last.id > effect.id) sorted = false;
    last.nextQueued = effect;
  }
  last = effect;
}

export function hasQueued(): boolean {
  return first !== undefined;
}

/** Empties the queue, and returns the first of its effects, linked in order of creation. */
export function takeQueued(): EffectNode | undefined {
  let list: EffectNode | undefined;
  if (sorted) list = first;
  else for (let depth = 0; first !== undefined; depth++) list = merge(list, takeSorted(depth));
  first = last = undefined;
  sorted = true;
  return list;
}

/** Takes up to `2 ** depth` ascending runs off the queue, and merges them. */
function takeSorted(depth: number): EffectNode | undefined {
  if (first === undefined) return;
  if (depth > 0) return merge(takeSorted(depth - 1), takeSorted(depth - 1));
  const start = first;
  let end = start;
  while ((first = end.nextQueued) !== undefined && first.id > end.id) end = first;
  end.nextQueued = undefined;
  return start;
}

function merge(a: EffectNode | undefined, b: EffectNode | undefined): EffectNode | undefined {
  if (a === undefined || b === undefined) return a ?? b;
  if (a.id > b.id) return merge(b, a);
  for (let end = a; b !== undefined; end = end.nextQueued!) {
    const next: EffectNode | undefined = end.nextQueued;
    if (next === undefined || next.id > b.id) {
      end.nextQueued = b;
      b = next;
    }
  }
  return a;
}
