// deno-lint-ignore-file no-var -- each use of a top-level `let` checks that it is initialized.
/** The effects that wait to run, as a stack threaded through them. */
import type { EffectNode } from "./nodes.ts";

type List = EffectNode | undefined;

var queue: List;

export function enqueue(effect: EffectNode): void {
  if (effect.queued === true) return;
  effect.queued = true;
  effect.next = queue;
  queue = effect;
}

/**
 * Takes the effects off the queue, linked in order of creation. It is a merge sort of up to
 * `2 ** depth` ascending runs. Marks reach the newest reader first, so one run is the usual case.
 */
export function takeQueue(depth = 32): List {
  let list = queue;
  if (list === undefined) return;
  let end = list;
  while ((queue = end.next) !== undefined && queue.id > end.id) end = queue;
  end.next = undefined;
  for (let level = 0; queue !== undefined && level < depth;) list = merge(list, takeQueue(level++));
  return list;
}

function merge(a: EffectNode, b: List): EffectNode {
  if (a.id > b!.id) return merge(b!, a);
  for (let end = a; b !== undefined; end = end.next!) {
    const next: List = end.next;
    if (next === undefined || next.id > b.id) {
      end.next = b;
      b = next;
    }
  }
  return a;
}
