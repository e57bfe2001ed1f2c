/**
 * The React hook for signals. It needs React 18 or later.
 *
 * @module
 */
"use client";

// @ts-types="@types/react"
import { useMemo, useSyncExternalStore } from "react";
import { derived } from "./derived.ts";
import { effect } from "./effect.ts";
import { runIn } from "./graph.ts";
import type { ReadonlySignal, Signal } from "./types.ts";

export type { Disposer, ReadonlySignal, Signal } from "./types.ts";

/** Writes a signal. A function is called with the current value, and its result is written. */
export type SignalSetter<T> = (next: T | ((previous: T) => T)) => void;

type HookResult<T> = [value: T, set?: SignalSetter<T>];

interface Store<T> {
  subscribe(notify: () => void): () => void;
  read(): HookResult<T>;
}

/**
 * Gives a signal's value and a stable setter, and renders the component again on each change.
 *
 * @example
 * ```ts
 * import { createElement } from "react";
 * import { createSignal } from "@octet/kit/signals";
 * import { useSignal } from "@octet/kit/signals/react";
 *
 * const clicks = createSignal(0);
 *
 * export function Counter() {
 *   const [count, setCount] = useSignal(clicks);
 *   return createElement("button", { onClick: () => setCount((n) => n + 1) }, count);
 * }
 * ```
 */
export function useSignal<T>(signal: Signal<T>): [value: T, set: SignalSetter<T>];
/**
 * Gives a derived's value, and renders the component again on each change. What the derived
 * throws is thrown by the render, where an error boundary can catch it.
 *
 * @example
 * ```ts
 * import { createSignal, derived } from "@octet/kit/signals";
 * import { useSignal } from "@octet/kit/signals/react";
 *
 * const items = createSignal(["tea"]);
 * const size = derived(() => items.value.length);
 *
 * export function Badge() {
 *   const [count] = useSignal(size);
 *   return `${count} in the basket`;
 * }
 * ```
 */
export function useSignal<T>(signal: ReadonlySignal<T>): [value: T];
export function useSignal<T>(signal: ReadonlySignal<T>): HookResult<T> {
  const { subscribe, read } = useMemo(() => toStore(signal), [signal]);
  return useSyncExternalStore(subscribe, read, read);
}

function toStore<T>(signal: ReadonlySignal<T> | Signal<T>): Store<T> {
  if (typeof signal?.peek !== "function") {
    throw new TypeError(
      "useSignal() takes a signal from createSignal() or derived(), not a value.",
    );
  }
  const set = "lock" in signal ? setterOf(signal) : undefined;
  // A new array for each change, so that React also sees an `equals: false` write of one object.
  const result = derived((): HookResult<T> => set ? [signal.value, set] : [signal.value]);
  const follow = (notify: () => void): void => {
    try {
      result.value;
    } catch {
      // The render throws it, not the write.
    }
    runIn(notify);
  };
  return {
    // React may render or subscribe while an effect runs, which must neither track nor own that.
    subscribe: (notify) => runIn(() => effect(() => follow(notify))),
    read: () => result.peek(),
  };
}

function setterOf<T>(signal: Signal<T>): SignalSetter<T> {
  return (next) => {
    signal.value = typeof next === "function" ? (next as (previous: T) => T)(signal.peek()) : next;
  };
}
