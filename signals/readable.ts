/** What signals and deriveds have in common. */
import { effect } from "./effect.ts";
import { activeContext, runIn } from "./graph.ts";
import type { Equals } from "./nodes.ts";
import type { Disposer, ReadonlySignal } from "./types.ts";

export abstract class Readable<T> implements ReadonlySignal<T> {
  abstract readonly value: T;

  peek(): T {
    return runIn(() => this.value);
  }

  subscribe(listener: (value: T) => void): Disposer {
    return effect(() => {
      const value = this.value;
      // Not as the effect itself, which would miss the changes that the listener makes.
      runIn(() => listener(value), { scope: activeContext().scope });
    });
  }

  /** `JSON.stringify` passes a key, and does not call a second `toJSON`, such as a date's. */
  toJSON(key?: string): T {
    const value = this.value as T & { toJSON?: (key: string) => T };
    return key === undefined || typeof value?.toJSON !== "function" ? value : value.toJSON(key);
  }
}

/** Checks the `equals` option, and gives it in the form that nodes keep. */
export function toEquals(equals: unknown): Equals | undefined {
  if (equals === undefined || typeof equals === "function") return equals as Equals | undefined;
  if (equals === false) return () => false;
  throw TypeError("equals must be a function or false");
}
