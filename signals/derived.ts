import { needsCheck, NEW_DERIVED, refresh, resultOf, track } from "./graph.ts";
import type { DerivedNode, Equals, Link } from "./nodes.ts";
import { Readable, toEquals } from "./readable.ts";
import { inBatch } from "./scheduler.ts";
import type { DerivedOptions, ReadonlySignal } from "./types.ts";

class Derived<T> extends Readable<T> implements DerivedNode {
  flags = NEW_DERIVED;
  version = 0;
  current: unknown;
  readIn = 0;
  readers: Link | undefined;
  lastReader: Link | undefined;
  readonly equals: Equals | undefined;
  sources: Link | undefined;
  cursor: Link | undefined;
  readonly fn: () => T;
  readonly name: string | undefined;
  checkedAt = 0;
  markedIn = 0;
  error: unknown;

  constructor(fn: () => T, options: DerivedOptions<T> | undefined) {
    super();
    this.fn = fn;
    this.equals = toEquals(options?.equals);
    this.name = options?.name;
  }

  get value(): T {
    // Linked first, so that a write made while it is evaluated reaches the reader.
    const link = track(this);
    if (needsCheck(this)) {
      // A reader is in a batch already.
      if (link === undefined) inBatch(refresh, this);
      else refresh(this, link);
    }
    if (link !== undefined) {
      link.version = this.version;
      link.seen = this.current;
    }
    return resultOf(this) as T;
  }

  set value(_: T) {
    throw new TypeError("A derived is read-only: write to a signal that it reads.");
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
export function derived<T>(fn: () => T, options?: DerivedOptions<T>): ReadonlySignal<T> {
  if (typeof fn !== "function") throw new TypeError("derived() takes a function.");
  return new Derived(fn, options);
}
