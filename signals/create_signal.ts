import { isEqual, track, trackWrites, write } from "./graph.ts";
import type { Equals, Link, Source } from "./nodes.ts";
import { Readable, toEquals } from "./readable.ts";
import { settle } from "./scheduler.ts";
import type { Signal, SignalOptions } from "./types.ts";

class WritableSignal<T> extends Readable<T> implements Source {
  flags = 0;
  version = 0;
  current: T;
  readIn = 0;
  readers: Link | undefined;
  lastReader: Link | undefined;
  readonly equals: Equals | undefined;
  readonly #maxHistory: number;
  /** Holds version `n`'s value at `n % maxHistory`. The first write allocates it. */
  #ring: T[] | undefined;
  #key: symbol | undefined;

  constructor(initial: T, equals: Equals | undefined, maxHistory: number) {
    super();
    this.current = initial;
    this.equals = equals;
    this.#maxHistory = maxHistory;
  }

  get value(): T {
    const link = track(this);
    if (link !== undefined) {
      link.version = this.version;
      link.seen = this.current;
    }
    return this.current;
  }

  set value(value: T) {
    if (this.#key !== undefined) throw new TypeError("The signal is locked: unlock(key) it first.");
    if (isEqual(this, this.current, value)) return;
    const max = this.#maxHistory;
    if (max > 0) (this.#ring ??= [this.current])[(this.version + 1) % max] = value;
    write(this, value);
    settle();
  }

  override peek(): T {
    return this.current;
  }

  history(delta = 0): T[] | T | null {
    const max = this.#maxHistory;
    if (max === 0) {
      console.warn("History is deactivated for this signal.");
      return null;
    }
    trackWrites(this);
    const ring = this.#ring ?? [];
    const at = (delta: number): T => ring[(this.version + 1 + delta) % max]!;
    if (delta >= 0) return ring.map((_, index) => at(index - ring.length));
    if (Number.isInteger(delta) && -delta <= ring.length) return at(delta);
    console.error(
      `state signal error: Requested history index (${delta}) exceeds current size (${ring.length}).`,
    );
    return null;
  }

  lock(): symbol | null {
    return this.#key ? null : this.#key = Symbol();
  }

  unlock(key: symbol | null): boolean {
    if (!key || key !== this.#key) return false;
    this.#key = undefined;
    return true;
  }

  get subscribers(): Set<() => unknown> {
    const functions = new Set<() => unknown>();
    for (let link = this.readers; link !== undefined; link = link.nextReader) {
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
  options: SignalOptions<T> & ({ history: false } | { maxHistory: 0 }),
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
export function createSignal<T>(initial: T, options?: SignalOptions<T>): Signal<T>;
export function createSignal<T>(initial: T, options?: SignalOptions<T>): unknown {
  const max = options?.maxHistory ?? 10;
  if (!(max >= 0 && Math.floor(max) === max)) {
    throw new RangeError(`maxHistory must be a non-negative integer or Infinity, not ${max}.`);
  }
  return new WritableSignal(initial, toEquals(options?.equals), options?.history ?? true ? max : 0);
}
