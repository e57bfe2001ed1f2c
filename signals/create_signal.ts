import { readSignal, trackWrites, write } from "./graph.ts";
import type { Equals, Link, SignalNode } from "./nodes.ts";
import { Readable, toEquals } from "./readable.ts";
import { settle } from "./scheduler.ts";
import type { Signal, SignalOptions } from "./types.ts";

class WritableSignal<T> extends Readable<T> implements SignalNode {
  readers: Link | undefined;
  version = 0;
  current: T;
  readAt = 0;
  readonly equals: Equals | undefined;
  readonly #maxHistory: number;
  /** Holds version `n`'s value at `n % maxHistory`. The first write allocates it. */
  #ring: T[] | undefined;
  #key: symbol | undefined;

  constructor(initial: T, options: SignalOptions<T> | undefined) {
    super();
    this.equals = toEquals(options?.equals);
    this.current = initial;
    const max = options?.maxHistory ?? 10;
    if (Math.floor(max) !== max || max < 0) throw RangeError("maxHistory must be an integer >= 0");
    this.#maxHistory = options?.history === false ? 0 : max;
  }

  get value(): T {
    return readSignal(this) as T;
  }

  set value(value: T) {
    if (this.#key !== undefined) throw TypeError("This signal is locked");
    const current = this.current;
    if (write(this, value) === false) return;
    if (this.#maxHistory > 0) (this.#ring ??= [current])[this.version % this.#maxHistory] = value;
    settle();
  }

  override peek(): T {
    return this.current;
  }

  // These three give closures: state-signal's users can take them off the signal.
  get history(): (delta?: number) => T[] | T | null {
    return (delta = 0) => {
      if (this.#maxHistory === 0) {
        console.warn("History is deactivated for this signal.");
        return null;
      }
      trackWrites(this);
      const ring = this.#ring ?? [], size = ring.length;
      if (delta >= 0) return ring.map((_, index) => ring[(this.version + 1 + index) % size]!);
      if (size + delta in ring) return ring[(this.version + 1 + delta) % size]!;
      console.error(
        `state signal error: Requested history index (${delta}) exceeds current size (${size})`,
      );
      return null;
    };
  }

  get lock(): () => symbol | null {
    return () => this.#key === undefined ? this.#key = Symbol() : null;
  }

  get unlock(): (key: symbol | null) => boolean {
    return (key) => {
      if (this.#key === undefined || this.#key !== key) return false;
      this.#key = undefined;
      return true;
    };
  }

  get subscribers(): Set<() => unknown> {
    const functions = new Set<() => unknown>();
    for (let link = this.readers; link !== undefined; link = link.readers) {
      functions.add(link.reader.fn);
    }
    return functions;
  }
}

/**
 * Creates a signal without a history, whose `history()` gives `null`.
 *
 * @example
 * ```ts
 * import { createSignal } from "@octet/kit/signals";
 *
 * const frame = createSignal(new Uint8Array(1024), { history: false });
 * frame.value = new Uint8Array(1024); // The old frame can be collected.
 * ```
 */
export function createSignal<T>(
  initial: T,
  options: SignalOptions<NoInfer<T>> & ({ history: false } | { maxHistory: 0 }),
): { history(delta?: number): null } & Signal<T>;
/**
 * Creates a signal: a value that deriveds and effects follow, and that remembers its last values.
 *
 * @example
 * ```ts
 * import { createSignal } from "@octet/kit/signals";
 *
 * const count = createSignal(0);
 * count.value += 1;
 * console.log(count.value, count.history()); // 1 [0, 1]
 * ```
 */
export function createSignal<T>(initial: T, options?: SignalOptions<NoInfer<T>>): Signal<T>;
export function createSignal<T>(initial: T, options?: SignalOptions<T>): unknown {
  return new WritableSignal(initial, options);
}
