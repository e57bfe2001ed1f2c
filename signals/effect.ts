import { activeContext } from "./graph.ts";
import type { EffectNode } from "./nodes.ts";
import { dispose, inBatch, runEffect } from "./scheduler.ts";
import type { Disposer, EffectOptions } from "./types.ts";

let lastId = 0;

/**
 * Runs `fn` now, and again whenever something that it read has changed. If it returns a function,
 * that is called before the next run and on disposal. An effect made inside another effect or a
 * scope is disposed when its owner reruns or is disposed.
 *
 * @example
 * ```ts
 * import { createSignal, effect } from "@octet/kit/signals";
 *
 * const temperature = createSignal(25);
 * const stop = effect(() => console.log(`${temperature.value}°C`)); // 25°C
 * temperature.value = 28; // 28°C
 * stop();
 * ```
 */
export function effect(fn: () => unknown, options?: EffectOptions): Disposer {
  return start(fn, options?.name, (node) => inBatch(runFirst, node));
}

/**
 * Runs `fn`, and returns one disposer for all the effects made inside it.
 *
 * @example
 * ```ts
 * import { createSignal, effect, scope } from "@octet/kit/signals";
 *
 * const count = createSignal(0);
 * const stop = scope(() => {
 *   effect(() => console.log(count.value));
 *   effect(() => console.log(count.value * 2));
 * });
 * stop();
 * count.value = 1; // Logs nothing.
 * ```
 */
export function scope(fn: () => void): Disposer {
  return start(fn, undefined, runScope);
}

/** Disposes on failure before the batch ends, or the effect's own writes could rerun it. */
function runFirst(node: EffectNode): void {
  try {
    runEffect(node);
  } catch (error) {
    dispose(node);
    throw error;
  }
}

/** A scope changes only the owner: reads are tracked, and writes take effect, as they are outside. */
function runScope(node: EffectNode): void {
  const context = activeContext(), fn = node.fn;
  context.scope = node;
  try {
    fn();
  } finally {
    context.scope = node.owner;
  }
  // Its owner may have been disposed as it ran.
  if (node.disposed === true) inBatch(dispose, node);
}

function start(
  fn: () => unknown,
  name: string | undefined,
  run: (node: EffectNode) => void,
): Disposer {
  const owner = activeContext().scope;
  const node: EffectNode = {
    id: ++lastId,
    queued: false,
    disposed: false,
    next: undefined,
    current: undefined,
    sources: undefined,
    cursor: undefined,
    fn,
    name: name ?? fn,
    scope: undefined,
    owner,
    owned: undefined,
  };
  node.scope = node;
  if (owner !== undefined) (owner.owned ??= new Set()).add(node);
  try {
    run(node);
  } catch (error) {
    // The caller gets no disposer, so nothing may be left running.
    inBatch(() => {
      dispose(node);
      throw error;
    });
  }
  const disposer = (() => inBatch(dispose, node)) as Disposer;
  return disposer[Symbol.dispose] = disposer;
}
