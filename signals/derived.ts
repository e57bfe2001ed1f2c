import { readDerived } from "./graph.ts";
import type { DerivedNode, EffectNode, Equals, Link, SourceList } from "./nodes.ts";
import { Readable, toEquals } from "./readable.ts";
import { inBatch } from "./scheduler.ts";
import type { DerivedOptions, ReadonlySignal } from "./types.ts";

class Derived<T> extends Readable<T> implements DerivedNode {
  readers: Link | undefined;
  version = 0;
  current: unknown;
  readAt = 0;
  readonly equals: Equals | undefined;
  sources: Link | undefined;
  cursor: SourceList | undefined;
  readonly fn: () => T;
  readonly name: unknown;
  scope: EffectNode | undefined;
  validAt = -1;
  busy = false;
  error: unknown;

  constructor(fn: () => T, options: DerivedOptions<T> | undefined) {
    super();
    this.equals = toEquals(options?.equals);
    this.fn = fn;
    this.name = options?.name ?? fn;
  }

  get value(): T {
    return readDerived(this, inBatch) as T;
  }

  set value(_: T) {
    throw TypeError("A derived is read-only");
  }
}

/**
 * A read-only signal that holds `fn`'s result. It is computed when read, and again only if
 * something that `fn` read has changed. If `fn` throws, reading it throws the same.
 *
 * @example
 * ```ts
 * import { createSignal, derived } from "@octet/kit/signals";
 *
 * const price = createSignal(4), quantity = createSignal(2);
 * const total = derived(() => price.value * quantity.value);
 * quantity.value = 3;
 * console.log(total.value); // 12
 * ```
 */
export function derived<T>(fn: () => T, options?: DerivedOptions<NoInfer<T>>): ReadonlySignal<T> {
  if (typeof fn !== "function") throw TypeError("A derived must be a function");
  return new Derived(fn, options);
}
