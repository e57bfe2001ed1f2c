/** What signals and deriveds have in common. */
import { effect } from "./effect.ts";
import type { Equals } from "./nodes.ts";
import type { Disposer, ReadonlySignal } from "./types.ts";
import { untracked } from "./untracked.ts";

export abstract class Readable<T> implements ReadonlySignal<T> {
  abstract readonly value: T;

  peek(): T {
    return untracked(() => this.value);
  }

  subscribe(listener: (value: T) => void): Disposer {
    return effect(() => {
      const value = this.value;
      untracked(() => listener(value));
    });
  }

  toJSON(): T {
    return this.value;
  }
}

/** Checks the `equals` option, and gives it in the form that nodes keep. */
export function toEquals(equals: unknown): Equals | undefined {
  if (equals === false) return () => false;
  if (equals === undefined || typeof equals === "function") return equals as Equals | undefined;
  throw TypeError("equals must be a function or false");
}
