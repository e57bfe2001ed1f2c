/**
 * Reactive state with history: signals, values derived from them, and effects that follow both.
 *
 * @example
 * ```ts
 * import { createSignal, derived, effect } from "@octet/kit/signals";
 *
 * const count = createSignal(1);
 * const double = derived(() => count.value * 2);
 * effect(() => console.log(double.value)); // 2
 * count.value = 5; // 10
 * count.value = count.history(-2)!; // 2
 * ```
 *
 * @module
 */
export { batch } from "./batch.ts";
export { createSignal } from "./create_signal.ts";
export { derived } from "./derived.ts";
export { effect, scope } from "./effect.ts";
export type {
  DerivedOptions,
  Disposer,
  EffectOptions,
  ReadonlySignal,
  Signal,
  SignalEquality,
  SignalOptions,
} from "./types.ts";
export { untracked } from "./untracked.ts";
